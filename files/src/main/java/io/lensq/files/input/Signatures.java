package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;

/** Knows the formats that are not read by their first bytes, so that each is refused by its name. */
public final class Signatures {
    private static final String EXPORT = ". Export it as CSV or Parquet";

    private record Signature(String start, String description) {}

    private static final List<Signature> TEXT = List.of(
            new Signature("%PDF-", "a PDF document. Copy its table into a CSV file"),
            new Signature("<stata_dta>", "a Stata data set" + EXPORT),
            new Signature("HEADER RECORD\\*{7}LIB", "a SAS transport file" + EXPORT),
            new Signature("MATLAB \\d\\.\\d MAT", "a MATLAB file. Export the matrix as CSV or Matrix Market"),
            new Signature("RD[XAB][23]\n", "R's saved data" + EXPORT),
            new Signature("version https://git-lfs", "a Git LFS pointer, and not the data. Run git lfs pull"),
            new Signature(
                    "(?i)\\s*<(!doctype html|html|table)[\\s>]",
                    "HTML. Download the data itself, or save the table as CSV"),
            new Signature("\\s*<\\?xml", "XML" + EXPORT),
            new Signature("\\{\\\\rtf", "rich text. Save it as plain text"));

    /** Some of these could start a header, so they count only in a file that has control characters. */
    private static final List<Signature> BINARY = List.of(
            new Signature(
                    "\u00d0\u00cf\u0011\u00e0",
                    "an old Excel workbook (.xls), or an Office file with a password. Save it as .xlsx, with none"),
            new Signature("PARE", "encrypted Parquet. Write it again without encryption"),
            new Signature("\u0089HDF", "HDF5. Export the array as .npy"),
            new Signature("CDF[\1\2\5]", "NetCDF. Export the array as .npy"),
            new Signature("ARROW1|FEA1|\u00ff{4}..\0\0", "Arrow (Feather)" + EXPORT),
            new Signature("ORC[\0-\u001f]", "ORC" + EXPORT),
            new Signature("Obj\1", "an Avro container" + EXPORT),
            new Signature("SQLite format 3", "an SQLite database. Export a table as CSV"),
            new Signature(".{8}DUCK", "a DuckDB database. Export a table as CSV or Parquet"),
            new Signature("X\n\0\0\0[\2\3]", "R's saved data (.rds)" + EXPORT),
            new Signature("\\$FL[23]", "an SPSS data set" + EXPORT),
            new Signature("\0{12}\u00c2\u00ea\u0081`", "a SAS data set" + EXPORT),
            new Signature("[n-s][\1\2]\1\0", "a Stata data set" + EXPORT),
            new Signature("\u0080[\2-\5]", "a Python pickle" + EXPORT),
            new Signature(".{257}ustar", "a tar archive. Unpack it, or pipe one file in with tar -xO"),
            new Signature("7z\u00bc\u00af", "a 7-Zip archive. Unpack it"),
            new Signature("Rar!", "a RAR archive. Unpack it"),
            new Signature("\4\"M\u0018", "compressed with LZ4. Pipe it in through lz4cat"),
            new Signature("\u00ff\6\0\0sNaPpY", "compressed with Snappy. Unpack it"),
            new Signature("\u001f\u009d", "compressed with compress (.Z). Pipe it in through zcat"),
            new Signature("\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a", "an image. Save the table itself as CSV"));

    /** One in nine random bytes is a control character, and text has next to none. */
    private static final int RAREST_CONTROLS = 20;

    private static final int FEWEST_CONTROLS = 8;

    private Signatures() {}

    public static void refuseForeign(TextSource text) {
        Source source = text.source();
        String bytes = new String(source.head(Integer.MAX_VALUE), ISO_8859_1);
        refuse(source, TEXT, bytes.startsWith("\u00ef\u00bb\u00bf") ? bytes.substring(3) : bytes);
        if (controls(bytes) > 0) {
            refuse(source, BINARY, bytes);
            String chars = text.head();
            // Some programs delimit by a control character, but none by NUL.
            if (chars.indexOf(0) >= 0
                    && controls(chars) >= Math.max(FEWEST_CONTROLS, chars.length() / RAREST_CONTROLS)) {
                throw source.error("the file is binary, in no format that lensq knows" + EXPORT + ".");
            }
        }
    }

    private static void refuse(Source source, List<Signature> signatures, String bytes) {
        for (Signature signature : signatures) {
            if (Pattern.compile(signature.start(), Pattern.DOTALL)
                    .matcher(bytes)
                    .lookingAt()) {
                throw source.error("the file is " + signature.description() + ".");
            }
        }
    }

    private static int controls(String text) {
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            count += c < ' ' && !Character.isWhitespace(c) ? 1 : 0;
        }
        return count;
    }
}
