package io.lensq.internal.topology.admin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Offsets that the brokers deleted before lensq had read them: {@code from} and up to, but not including, {@code to}. */
public record Loss(String topic, int partition, long from, long to) {
    private static final Pattern NOTE = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,18}) (\\d{1,18})");

    static Optional<Loss> parse(String note) {
        Matcher parts = NOTE.matcher(note);
        return parts.matches()
                ? Optional.of(new Loss(
                        parts.group(1),
                        Integer.parseInt(parts.group(2)),
                        Long.parseLong(parts.group(3)),
                        Long.parseLong(parts.group(4))))
                : Optional.empty();
    }

    String toNote() {
        return topic + " " + partition + " " + from + " " + to;
    }

    /**
     * The offsets that are lost and not acknowledged, each once and in order. A gap that grows is noted several times,
     * so ranges overlap.
     */
    static List<Loss> outstanding(List<Loss> lost, List<Loss> acknowledged) {
        List<Loss> covered = new ArrayList<>(acknowledged);
        List<Loss> outstanding = new ArrayList<>();
        Comparator<Loss> inOrder = Comparator.comparing(Loss::topic)
                .thenComparingInt(Loss::partition)
                .thenComparingLong(Loss::from)
                .thenComparingLong(loss -> -loss.to);
        for (Loss loss : lost.stream().sorted(inOrder).toList()) {
            List<Loss> left = List.of(loss);
            for (Loss other : covered) {
                left = left.stream().flatMap(part -> part.without(other)).toList();
            }
            outstanding.addAll(left);
            covered.add(loss);
        }
        return outstanding;
    }

    private Stream<Loss> without(Loss other) {
        if (!topic.equals(other.topic) || partition != other.partition) {
            return Stream.of(this);
        }
        return Stream.of(
                        new Loss(topic, partition, from, Math.min(to, other.from)),
                        new Loss(topic, partition, Math.max(from, other.to), to))
                .filter(part -> part.records() > 0);
    }

    /** At most: transaction markers and aborted records have offsets too. */
    public long records() {
        return to - from;
    }

    @Override
    public String toString() {
        return topic + ", partition " + partition + ", offsets " + from + " to " + (to - 1);
    }
}
