package io.lensq.files.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.features.input.BadInputException;
import io.lensq.features.row.Entries;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an .npy file, checked against the file's size.
 *
 * <pre>
 * \x93NUMPY | major | minor | length: 2 bytes in version 1, else 4, little-endian | a Python dict | data
 * </pre>
 */
record NpyHeader(NpyType type, ByteOrder order, boolean columnMajor, long rows, int columns, long dataStart) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int PREAMBLE_BYTES = 12;
    private static final int MAX_DICT_BYTES = 1 << 16;
    private static final Pattern DESCR = entry("descr", "['\"]([<>|=]?)([^'\"]*)['\"]");
    private static final Pattern FORTRAN_ORDER = entry("fortran_order", "(True|False)");
    private static final Pattern SHAPE = entry("shape", "\\(([\\d\\sL,]{0,200})\\)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    static NpyHeader read(Source source, Storage file) {
        if (file.size() < PREAMBLE_BYTES) {
            throw damaged(source);
        }
        ByteBuffer preamble = ByteBuffer.allocate(PREAMBLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        file.read(preamble, 0);
        if (!new String(preamble.array(), ISO_8859_1).startsWith(MAGIC)) {
            throw damaged(source);
        }
        int version = preamble.get(MAGIC.length());
        if (version < 1 || version > 3) {
            throw source.error(
                    "this is version " + version + " of .npy, and 1 to 3 are read. Save it in one of those.");
        }
        int start = version == 1 ? 10 : 12;
        int length = version == 1 ? Short.toUnsignedInt(preamble.getShort(8)) : preamble.getInt(8);
        if (length < 0 || length > MAX_DICT_BYTES || start + length > file.size()) {
            throw damaged(source);
        }
        ByteBuffer dict = ByteBuffer.allocate(length);
        file.read(dict, start);
        return parse(source, new String(dict.array(), ISO_8859_1), start + length, file.size());
    }

    private static NpyHeader parse(Source source, String dict, long dataStart, long fileSize) {
        Matcher descr = DESCR.matcher(dict);
        Matcher fortranOrder = FORTRAN_ORDER.matcher(dict);
        Matcher shape = SHAPE.matcher(dict);
        if (!fortranOrder.find() || !shape.find() || !dict.contains("descr")) {
            throw damaged(source);
        }
        String code = descr.find() ? descr.group(2) : "structured";
        NpyType type = NpyType.of(code)
                .orElseThrow(() -> source.error("the array's type, " + BadInputException.quote(code)
                        + ", is not a plain number type. Save array.astype(float) instead."));
        BigInteger[] sizes = DIGITS.matcher(shape.group(1))
                .results()
                .map(MatchResult::group)
                .map(BigInteger::new)
                .toArray(BigInteger[]::new);
        if (sizes.length < 1 || sizes.length > 2) {
            throw source.error("the array has " + sizes.length
                    + " dimensions, and a matrix has 2. Save array.reshape(len(array), -1) instead.");
        }
        BigInteger columns = sizes.length == 2 ? sizes[1] : BigInteger.ONE;
        BigInteger promised = sizes[0].multiply(columns).multiply(BigInteger.valueOf(type.bytes()));
        if (promised.signum() == 0) {
            throw source.error("the array is empty. Save one that has rows and columns.");
        }
        if (!promised.equals(BigInteger.valueOf(fileSize - dataStart))) {
            throw source.error("the header promises " + promised + " bytes of data, and the file has "
                    + (fileSize - dataStart) + ". Copy it again, or save one array in it with numpy.save.");
        }
        if (columns.longValue() > Entries.MAX_SIZE) {
            throw source.error("a row has " + columns + " entries, and the limit is " + Entries.MAX_SIZE
                    + ". Write one entry a line, and pass --entries.");
        }
        ByteOrder order = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new NpyHeader(
                type, order, fortranOrder.group(1).equals("True"), sizes[0].longValue(), columns.intValue(), dataStart);
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
    }

    private static BadInputException damaged(Source source) {
        return source.error("the .npy header is damaged or cut short. Save the array again with numpy.save.");
    }
}
