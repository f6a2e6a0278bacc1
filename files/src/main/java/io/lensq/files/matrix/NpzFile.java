package io.lensq.files.matrix;

import static io.lensq.features.input.BadInputException.count;
import static io.lensq.features.input.BadInputException.list;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import io.lensq.files.input.Archive;
import io.lensq.files.input.Source;
import io.lensq.files.input.Storage;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One array of an .npz, and perhaps another as its targets. */
public final class NpzFile implements MatrixFile {
    private static final String SUFFIX = ".npy";

    private final String name;
    private final NpyFile matrix;
    private final @Nullable String target;
    private final @Nullable Supplier<NpyValues> targets;

    private NpzFile(Source source, Archive archive, String name, @Nullable String target) {
        this.name = name;
        this.target = target;
        matrix = new NpyFile(source, archive.extract(name + SUFFIX));
        if (target == null) {
            targets = null;
            return;
        }
        Storage file = archive.extract(target + SUFFIX);
        NpyHeader header = NpyHeader.read(source, file);
        if (Math.min(header.rows(), header.columns()) > 1 || header.rows() * header.columns() != matrix.rows()) {
            throw source.error(
                    "array " + name + " has " + count(matrix.rows(), "row") + ", and " + target + " is " + header.rows()
                            + " x " + header.columns() + ". Give --target an array with one value for each row.");
        }
        targets = () -> new NpyValues(file, header);
    }

    /**
     * Opens the matrix, which may be sparse.
     *
     * @param member the array to read, or null for the only one beside the targets
     * @param target the name of an array, or else of a column
     */
    public static MatrixFile open(Source source, Archive archive, @Nullable String member, @Nullable String target) {
        if (ScipyFile.isIn(archive)) {
            return new ScipyFile(source, archive);
        }
        List<String> arrays =
                archive.names().stream().map(NpzFile::withoutSuffix).toList();
        String targets = target != null && arrays.contains(target) ? target : null;
        List<String> found = arrays.stream()
                .filter(name -> member == null ? !name.equals(targets) : name.equals(withoutSuffix(member)))
                .toList();
        if (found.size() != 1) {
            throw source.error("the .npz holds the arrays " + list(arrays)
                    + ". Name the matrix with --member, and its targets with --target.");
        }
        return new NpzFile(source, archive, found.get(0), targets);
    }

    private static String withoutSuffix(String name) {
        return name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
    }

    @Override
    public void forEach(ReadPurpose pass, Consumer<FileRow> sink) {
        NpyValues values = targets == null ? null : targets.get();
        matrix.forEach(pass, row -> sink.accept(values == null ? row : row.withTarget(values.next())));
    }

    @Override
    public boolean hasTargets() {
        return target != null;
    }

    @Override
    public boolean hasTargetsNamed(String wanted) {
        return wanted.equals(target);
    }

    @Override
    public OptionalLong columnCount() {
        return matrix.columnCount();
    }

    @Override
    public String description() {
        return matrix.description() + " named " + name + (target == null ? "" : ", with targets from " + target);
    }
}
