package io.lensq.files.rows;

import io.lensq.features.input.ReadPurpose;
import io.lensq.features.row.FileRow;
import java.util.List;
import java.util.function.Consumer;

/** A file as rows of features. The first pass finds every fault in it; later ones give the same rows. */
public interface Rows {
    void forEach(ReadPurpose pass, Consumer<FileRow> sink);

    /** The features' labels in file order, or none if the format declares none. Complete after the first pass. */
    List<String> columns();

    /** What was detected and what was left out, as short phrases. Complete after the first pass. */
    List<String> findings();

    /** Whether the format gives weights with no flag. Complete after the first pass. */
    default boolean hasWeights() {
        return false;
    }

    /** Sentences on what may not be what the user meant. */
    default List<String> hints() {
        return List.of();
    }
}
