package io.lensq.internal.topology.local;

import io.lensq.internal.shard.MergeBudget;
import io.lensq.internal.shard.RowChange;
import io.lensq.internal.shard.Shard;
import io.lensq.internal.shard.ShardMemory;
import io.lensq.internal.solve.SolveInput;
import io.lensq.internal.solve.passes.LastSolution;
import io.lensq.internal.solve.plan.SolveMonitor;
import io.lensq.internal.solve.plan.WarmStarts;
import io.lensq.internal.topology.coordinator.job.Job;
import io.lensq.internal.topology.coordinator.job.ShardedMatrix;
import io.lensq.internal.topology.coordinator.job.ShardedScans;
import io.lensq.internal.topology.coordinator.job.ShardedSums;
import io.lensq.internal.topology.coordinator.job.SumsCopy;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.internal.topology.shard.ShardAnswers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.StreamSupport;

/** The shards of one model in this process. They place rows as a service with the default number does, so a seed draws the same. */
public final class LocalShards implements AutoCloseable {
    private static final String MODEL = "local";

    /** With fewer updates, starting threads takes longer than the answers do. */
    private static final int UPDATES_WORTH_THREADS = 20_000;

    private final Placement placement = new Placement(Placement.DEFAULT_SHARDS);
    private final List<TemporaryStore> stores = new ArrayList<>();
    private final List<Shard> shards = new ArrayList<>();
    private final Job job = new Job(MODEL, placement.shards(), (id, messages) -> deliver(messages));
    private long updates;

    /** The rows go to a temporary folder once they take more than {@code heapBytes}. */
    public LocalShards(long heapBytes) {
        for (int shard = 0; shard < placement.shards(); shard++) {
            stores.add(new TemporaryStore(heapBytes / placement.shards()));
            // There is no transaction to time out, so the clock stands still.
            MergeBudget budget = new MergeBudget(MergeBudget.DEFAULT_JOURNAL_LIMIT, () -> 1, () -> 0);
            shards.add(new Shard(
                    stores.get(shard),
                    new TemporaryStore(Long.MAX_VALUE),
                    budget,
                    ShardMemory.shareOfHeap(placement.shards())));
        }
    }

    public void append(RowChange change) {
        updates++;
        shards.get(placement.shardOf(change.row())).append(MODEL, change);
    }

    /** Takes a census, and gives the model as a solve reaches it. */
    public SolveInput input(Optional<LastSolution> last, WarmStarts warmStarts, SolveMonitor monitor) {
        ShardedMatrix matrix = ShardedMatrix.takeCensus(job, placement);
        ShardedSums sums = new ShardedSums(job, matrix.census().rowCount(), new SumsCopy(), monitor, Optional.empty());
        return new SolveInput(
                matrix.census(),
                () -> matrix,
                sums,
                ShardedScans.of(job),
                matrix.newest(),
                matrix.updates(),
                last,
                warmStarts,
                monitor);
    }

    private void deliver(Map<Integer, ToShard> messages) {
        StreamSupport.stream(List.copyOf(messages.entrySet()).spliterator(), updates >= UPDATES_WORTH_THREADS)
                .forEach(message -> {
                    Shard shard = shards.get(message.getKey());
                    if (message.getValue() instanceof ToShard.Vectors vectors) {
                        shard.scans().open(MODEL).receive(vectors.first(), vectors.piece());
                    } else if (message.getValue() instanceof ToShard.Ask ask) {
                        byte[] answer = new ShardAnswers(shard, MODEL).answer(ask.question());
                        job.deliver(new ToCoordinator.Answer(MODEL, job.id(), message.getKey(), true, answer));
                    }
                });
    }

    @Override
    public void close() {
        stores.forEach(TemporaryStore::close);
    }
}
