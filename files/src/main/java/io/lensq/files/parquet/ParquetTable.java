package io.lensq.files.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Line;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.ColumnNames;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Progress;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import io.lensq.files.table.Table;
import io.lensq.files.table.TableHints;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;

/**
 * A Parquet file. The heap holds its footer, and one page and the dictionary of each wanted column.
 *
 * <pre>
 * PAR1 | row groups | footer | the footer's length: 4 bytes, little-endian | PAR1
 * </pre>
 */
public final class ParquetTable implements Table {
    public static final String MAGIC = "PAR1";

    private static final int TAIL_BYTES = 8;

    private final Source source;
    private final TableHints hints;
    private final Storage file;
    private final FileMetaData footer;
    private final List<ParquetColumn> columns;
    private final ColumnNames names;

    public ParquetTable(Source source, TableHints hints) {
        this.source = source;
        this.hints = hints;
        source.callPlaces("row");
        file = source.unzipped();
        footer = decoded(this::readFooter);
        columns = decoded(() -> ParquetColumn.listIn(footer.getSchema()));
        if (columns.isEmpty()) {
            throw source.error("the file has no columns. Check that it was written in full.");
        }
        names = new ColumnNames(
                source, columns.stream().map(column -> Line.tidy(column.name())).toList(), columns.size(), "");
    }

    private FileMetaData readFooter() {
        ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (file.size() > TAIL_BYTES) {
            file.read(tail, file.size() - TAIL_BYTES);
        }
        int length = tail.getInt(0);
        long start = file.size() - TAIL_BYTES - length;
        if (!new String(tail.array(), ISO_8859_1).endsWith(MAGIC) || length <= 0 || start < MAGIC.length()) {
            throw new IllegalStateException("it has no footer");
        }
        FileMetaData read;
        try {
            read = Util.readFileMetaData(new BufferedInputStream(file.from(start)), length);
        } catch (IOException e) {
            throw new IllegalStateException("its footer cannot be decoded", e);
        }
        if (read.isSetEncryption_algorithm()) {
            throw source.error("the file is encrypted Parquet. Write it again without encryption.");
        }
        if (read.getRow_groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .anyMatch(
                        chunk -> chunk.isSetFile_path() && !chunk.getFile_path().isEmpty())) {
            throw source.error("the file only lists other Parquet files. Name one of those.");
        }
        return read;
    }

    @Override
    public void forEachLine(ReadPurpose pass, BitSet wanted, Consumer<Line> sink) {
        int[] read = wanted.stream().toArray();
        long row = 0;
        try (Progress progress = new Progress(pass, footer.getNum_rows())) {
            for (RowGroup group : footer.getRow_groups()) {
                if (group.getNum_rows() == 0) {
                    continue;
                }
                List<Supplier<String>> readers = decoded(() -> Arrays.stream(read)
                        .mapToObj(column -> columns.get(column).cells(file, group))
                        .toList());
                for (long i = 0; i < group.getNum_rows(); i++) {
                    sink.accept(new Line(++row, decoded(() -> nextCells(read, readers))));
                    progress.reach(row);
                }
            }
        }
    }

    private List<String> nextCells(int[] read, List<Supplier<String>> readers) {
        String[] cells = new String[columns.size()];
        Arrays.fill(cells, Line.UNREAD);
        for (int i = 0; i < read.length; i++) {
            cells[read[i]] = readers.get(i).get();
        }
        return Arrays.asList(cells);
    }

    // The library reports damage by unchecked exceptions of many kinds.
    private <T> T decoded(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            String detail =
                    e instanceof IllegalStateException && e.getMessage() != null ? " (" + e.getMessage() + ")" : "";
            throw source.error("the Parquet file is damaged or cut short, or in a form that is not read" + detail
                    + ". Copy it again, or write it with default settings.");
        }
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public TableHints hints() {
        return hints;
    }

    @Override
    public ColumnNames names() {
        return names;
    }

    @Override
    public FieldType type(int column) {
        return columns.get(column).type();
    }

    @Override
    public boolean hasLocalTimes(int column) {
        return new CellConverter(columns.get(column).element()).hasLocalTimes();
    }

    @Override
    public List<String> findings() {
        return List.of("Parquet");
    }
}
