package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.bytes.ByteReader;
import io.lensq.internal.bytes.ByteWriter;
import io.lensq.internal.scan.Aggregate;
import io.lensq.internal.scan.LevelEffects;
import io.lensq.internal.scan.ScanException;
import io.lensq.internal.scan.ScanFacts;
import io.lensq.internal.scan.ScanReport;
import io.lensq.internal.scan.ScanRequest;
import io.lensq.internal.scan.ScanScope;
import io.lensq.internal.scan.ScanSource;
import io.lensq.internal.scan.ScanWorker;
import io.lensq.internal.scan.Scans;
import io.lensq.internal.store.Blob;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToShard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Takes the shards through the scans of one solve. Each answer is one slice, so updates and commits go on in between. */
public final class ShardedScans implements Scans {
    private final Job job;
    private final long token = ThreadLocalRandom.current().nextLong();
    private Optional<ScanScope> scope;
    private Optional<IntFunction<LevelEffects>> effects = Optional.empty();
    private ScanFacts facts = ScanFacts.NONE;
    private Optional<ReleasedScans> released = Optional.empty();

    private ShardedScans(Job job, ScanScope scope) {
        this.job = job;
        this.scope = Optional.of(scope);
    }

    public static ScanSource of(Job job) {
        return scope -> new ShardedScans(job, scope);
    }

    @Override
    public <R> List<R> runEach(IntFunction<? extends Aggregate<R>> ofShard, LongConsumer visited) {
        List<Aggregate<R>> aggregates =
                IntStream.range(0, job.shards()).<Aggregate<R>>mapToObj(ofShard).toList();
        if (released.isEmpty()) {
            Optional<ScanScope> plain = scope.filter(first -> ReleasedScans.canServe(first, aggregates.get(0)));
            try {
                return exchange(aggregates, visited);
            } catch (Job.RefusedException e) {
                released = Optional.of(new ReleasedScans(job, token + 1, plain.orElseThrow(() -> e)));
            }
        }
        List<byte[]> results = released.get().run(aggregates, visited);
        facts = released.get().facts();
        return results.stream()
                .map(bytes -> aggregates.get(0).readResult(new ByteReader(bytes)))
                .toList();
    }

    private <R> List<R> exchange(List<Aggregate<R>> aggregates, LongConsumer visited) {
        List<Exchange<R>> all = IntStream.range(0, job.shards())
                .mapToObj(shard -> new Exchange<>(shard, aggregates.get(shard)))
                .toList();
        scope = Optional.empty();
        effects = Optional.empty();
        facts = ScanFacts.NONE;
        while (true) {
            Map<Integer, Question.Scan> questions = new TreeMap<>();
            all.stream().filter(each -> each.result.isEmpty()).forEach(each -> questions.put(each.shard, each.send()));
            job.ask(questions).forEach((shard, reports) -> all.get(shard).take(reports.get(0)));
            if (all.stream().allMatch(each -> each.result.isPresent())) {
                return all.stream().map(each -> each.result.orElseThrow()).toList();
            }
            visited.accept(all.stream().mapToLong(each -> each.rows).sum());
        }
    }

    @Override
    public void subtract(IntFunction<LevelEffects> ofShard) {
        effects = Optional.of(ofShard);
    }

    @Override
    public int shards() {
        return job.shards();
    }

    @Override
    public ScanFacts facts() {
        return facts;
    }

    /** One shard's request and result, which may each take several transactions. */
    private final class Exchange<R> {
        final int shard;
        private final Aggregate<R> aggregate;
        private final Deque<byte[]> unsent;
        private int sentBytes;
        private ByteWriter received = new ByteWriter();
        long rows;
        Optional<R> result = Optional.empty();

        Exchange(int shard, Aggregate<R> aggregate) {
            this.shard = shard;
            this.aggregate = aggregate;
            this.unsent = new ArrayDeque<>(
                    Blob.pieces(new ScanRequest(scope, effects.map(of -> of.apply(shard)), aggregate).toBytes()));
        }

        Question.Scan send() {
            if (unsent.isEmpty()) {
                return new Question.Scan(token, 0, false);
            }
            for (int before = sentBytes; !unsent.isEmpty() && sentBytes - before < ScanWorker.BYTES_AT_ONCE; ) {
                byte[] piece = unsent.remove();
                job.tell(shard, new ToShard.Vectors(job.model(), sentBytes == 0, piece));
                sentBytes += piece.length;
            }
            return new Question.Scan(token, sentBytes, unsent.isEmpty());
        }

        void take(ScanReport report) {
            if (report instanceof ScanReport.Unfinished slice) {
                rows = slice.rows();
            } else if (report instanceof ScanReport.Piece piece) {
                rows = piece.rows();
                facts = facts.and(piece.facts());
                received.raw(piece.bytes());
                if (piece.last()) {
                    result = Optional.of(aggregate.readResult(new ByteReader(received.toArray())));
                    received = new ByteWriter();
                }
            } else if (report instanceof ScanReport.Refused refused) {
                throw new ScanException(refused.cause(), refused.message());
            } else {
                throw new ShardedMatrix.OutdatedCensusException();
            }
        }
    }
}
