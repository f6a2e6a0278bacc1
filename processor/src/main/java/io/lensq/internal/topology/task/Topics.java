package io.lensq.internal.topology.task;

import java.util.List;

/** The names of an application's topics. The prefix is also its Streams application id. */
public record Topics(String prefix) {
    public static final String DEFAULT_PREFIX = "lensq";
    public static final String PREFIX_PATTERN = "[\\w-][\\w.-]{0,127}";
    public static final String PREFIX_RULE =
            "1 to 128 letters, digits, dots, underscores or hyphens, and not begin with a dot";

    public String updates() {
        return prefix + ".updates";
    }

    public String commands() {
        return prefix + ".commands";
    }

    public String solutions() {
        return prefix + ".solutions";
    }

    public String samples() {
        return prefix + ".samples";
    }

    public String replies() {
        return prefix + ".replies";
    }

    public String deadLetters() {
        return prefix + ".dead-letters";
    }

    /** Updates and requests on their way to the shards; one partition a shard. */
    public String shardInbox() {
        return prefix + ".internal.shards";
    }

    /** Commands, notices and answers on their way to the coordinators; as many partitions as there are shards. */
    public String coordinatorInbox() {
        return prefix + ".internal.coordinators";
    }

    /** Compacted, one partition: a record keyed by the name of each model that exists, valued by the format version. */
    public String models() {
        return prefix + ".internal.models";
    }

    /** Compacted, one partition: what all instances must remember about the input topics, such as lost records. */
    public String notes() {
        return prefix + ".internal.notes";
    }

    /** The topics that users write to. */
    public List<String> inputs() {
        return List.of(updates(), commands());
    }

    /** The topics that the application's group consumes. */
    public List<String> sources() {
        return List.of(updates(), commands(), shardInbox(), coordinatorInbox());
    }

    /** The topics that must keep every record until it is processed, and need none after that. */
    public List<String> inboxes() {
        return List.of(shardInbox(), coordinatorInbox());
    }
}
