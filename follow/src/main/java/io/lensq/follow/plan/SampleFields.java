package io.lensq.follow.plan;

import io.lensq.features.input.BadInputException;
import io.lensq.features.table.ColumnNames;
import java.util.List;

/** The fields that some samples have, and the way from a name that a user typed to one of them. */
final class SampleFields {
    private final SourceTopic topic;
    private final List<String> all;
    private final ColumnNames names;

    SampleFields(List<TopicSample> samples) {
        topic = samples.get(0).topic();
        all = samples.stream()
                .flatMap(sample -> sample.fields().stream())
                .distinct()
                .toList();
        names = new ColumnNames(topic, all, all.size(), "");
    }

    /** In the order in which they were met. */
    List<String> all() {
        return all;
    }

    boolean has(String name) {
        return names.has(name);
    }

    /** Throws {@link BadInputException}, which names the flag, if there is no such field. */
    String find(String name, String flag) {
        return all.get(names.findSingle(name, flag));
    }

    List<String> find(List<String> given, String flag) {
        return given.stream().map(name -> find(name, flag)).toList();
    }

    BadInputException error(String problem) {
        return topic.error(problem);
    }
}
