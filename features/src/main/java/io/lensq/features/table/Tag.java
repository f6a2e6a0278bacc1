package io.lensq.features.table;

import java.util.List;

/**
 * A field that is read as a category and is no feature: a cluster, an absorbed effect or a plain tag.
 *
 * @param label what stands before the equals sign of its columns
 * @param names its columns in the records; several for {@code b^c}, which has a level for each pair
 * @param absorbed whether its levels have effects, which a prediction needs
 */
public record Tag(String label, List<String> names, boolean absorbed) {}
