package io.lensq.internal.scan;

import io.lensq.common.Label;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers labels from 0 as they come. A number never changes. */
final class Numbering {
    static final int NONE = -1;

    private final Object2IntMap<Label> numbers = new Object2IntOpenHashMap<>();
    private final List<Label> labels = new ArrayList<>();

    Numbering() {
        numbers.defaultReturnValue(NONE);
    }

    int find(Label label) {
        return numbers.getInt(label);
    }

    int findOrAdd(Label label) {
        int number = find(label);
        if (number == NONE) {
            number = labels.size();
            numbers.put(label, number);
            labels.add(label);
        }
        return number;
    }

    /** By number. The list grows with the numbering. */
    List<Label> labels() {
        return labels;
    }

    int size() {
        return labels.size();
    }
}
