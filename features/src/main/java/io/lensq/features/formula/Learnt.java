package io.lensq.features.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a formula took from its first data, by the name of each variable. It is stored as JSON, so the names here must stay.
 *
 * @param references the reference level of each category that has one
 * @param curves the numbers that each {@link Curve} learnt
 */
public record Learnt(Map<String, String> references, Map<String, List<Double>> curves) {
    public Learnt {
        // Sorted, so that equal definitions are stored as equal text.
        references = Collections.unmodifiableMap(new TreeMap<>(references));
        curves = Collections.unmodifiableMap(new TreeMap<>(curves));
    }
}
