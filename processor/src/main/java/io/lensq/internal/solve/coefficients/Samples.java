package io.lensq.internal.solve.coefficients;

import io.lensq.internal.matrix.Entry;
import java.util.List;

/** Independent draws of an entry of x by its square. A warning says why there are fewer than were asked for. */
public record Samples(List<Entry> draws, List<String> warnings) {}
