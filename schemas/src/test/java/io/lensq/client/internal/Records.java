package io.lensq.client.internal;

import io.lensq.avro.Action;
import io.lensq.avro.Command;
import io.lensq.avro.Complex;
import io.lensq.avro.Op;
import io.lensq.avro.Reply;
import io.lensq.avro.SampleBatch;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.avro.Update;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;

/** Seeded records of every type, which between them use every branch of every union. */
final class Records {
    private final Random random;

    Records(long seed) {
        random = new Random(seed);
    }

    SpecificRecord next() {
        return this.<SpecificRecord>oneOf(this::update, this::command, this::reply, this::solution, this::batch);
    }

    private Update update() {
        return new Update(
                text(),
                maybe(this::label),
                pick(Op.values()),
                maybe(this::label),
                maybe(this::scalar),
                maybe(this::values),
                maybe(random::nextLong),
                maybe(this::scalar));
    }

    private Command command() {
        return new Command(
                text(),
                text(),
                pick(Action.values()),
                maybe(() -> map(() -> maybe(this::option))),
                maybe(() -> list(this::label)),
                maybe(random::nextLong),
                maybe(this::values));
    }

    private Reply reply() {
        return new Reply(
                text(),
                maybe(this::text),
                random.nextBoolean() ? Status.OK : Status.ERROR,
                maybe(this::text),
                maybe(random::nextLong),
                maybe(() -> map(this::option)),
                maybe(this::solution),
                maybe(() -> map(this::scalar)),
                maybe(this::batch),
                maybe(this::scalar));
    }

    private Solution solution() {
        return new Solution(
                text(),
                random.nextLong(),
                Instant.ofEpochMilli(random.nextLong(1L << 42)),
                text(),
                random.nextLong(),
                text(),
                random.nextLong(),
                random.nextLong(),
                random.nextLong(),
                random.nextLong(),
                random.nextLong(),
                random.nextInt(),
                number(),
                list(this::number),
                scalar(),
                map(this::scalar),
                random.nextBoolean(),
                map(this::scalar),
                maybe(() -> map(this::scalar)),
                number(),
                number(),
                list(this::text));
    }

    private SampleBatch batch() {
        return new SampleBatch(text(), random.nextLong(), list(this::text), list(this::scalar), list(this::text));
    }

    private Object values() {
        return this.<Object>oneOf(() -> list(this::scalar), () -> map(this::scalar));
    }

    private Object option() {
        return this.<Object>oneOf(random::nextBoolean, random::nextLong, this::number, this::text);
    }

    private Object label() {
        return this.<Object>oneOf(() -> random.nextLong() >>> random.nextInt(1, 64), this::text);
    }

    private Object scalar() {
        return this.<Object>oneOf(this::number, () -> new Complex(number(), number()));
    }

    private Double number() {
        double value = oneOf(
                random::nextGaussian,
                () -> Double.longBitsToDouble(random.nextLong()),
                () -> (double) random.nextInt(3),
                () -> -0.0,
                () -> Double.MIN_VALUE);
        return Double.isFinite(value) ? value : Double.MAX_VALUE;
    }

    private String text() {
        return String.join("", list(() -> oneOf(() -> "a", () -> "7", () -> "\"\\\n", () -> "é\uFFFD", () -> "𝑥")));
    }

    private <T> List<T> list(Supplier<T> item) {
        List<T> list = new ArrayList<>();
        for (int n = random.nextInt(5); n > 0; n--) {
            list.add(item.get());
        }
        return list;
    }

    private Map<String, Object> map(Supplier<Object> value) {
        Map<String, Object> map = new LinkedHashMap<>();
        list(this::text).forEach(key -> map.put(key, value.get()));
        return map;
    }

    private <T> T maybe(Supplier<T> value) {
        return random.nextBoolean() ? value.get() : null;
    }

    @SafeVarargs
    private <T> T oneOf(Supplier<T>... choices) {
        return pick(choices).get();
    }

    private <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
