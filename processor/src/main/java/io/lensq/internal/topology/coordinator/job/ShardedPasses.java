package io.lensq.internal.topology.coordinator.job;

import io.lensq.internal.passes.PassReport;
import io.lensq.internal.passes.PassVectors;
import io.lensq.internal.solve.passes.PassSource;
import io.lensq.internal.store.Blob;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToShard;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Takes the shards through a survey or a pass. Each answer is one slice, so updates and commits go on in between. */
public final class ShardedPasses implements PassSource {
    private final Job job;
    private long token;

    public ShardedPasses(Job job) {
        this.job = job;
    }

    @Override
    public List<PassReport> survey(boolean afresh, int maxColumns, LongConsumer visited) {
        token = ThreadLocalRandom.current().nextLong();
        Question.Survey question = new Question.Survey(token, afresh, maxColumns);
        return finish(shard -> question, question, visited);
    }

    @Override
    public List<PassReport.Products> pass(IntFunction<PassVectors> vectorsOfShard) {
        List<PassReport> reports = finish(
                shard -> send(shard, vectorsOfShard.apply(shard).toBytes()),
                new Question.MakePass(token, 0),
                visited -> {});
        if (reports.get(0) instanceof PassReport.Lost) {
            throw new ShardedMatrix.OutdatedCensusException();
        }
        return reports.stream().map(PassReport.Products.class::cast).toList();
    }

    private Question<PassReport> send(int shard, byte[] vectors) {
        List<byte[]> pieces = Blob.pieces(vectors);
        for (int i = 0; i < pieces.size(); i++) {
            job.tell(shard, new ToShard.Vectors(job.model(), i == 0, pieces.get(i)));
        }
        return new Question.MakePass(token, vectors.length);
    }

    /** Each shard's last report, or only the first that says that a shard cannot go on. */
    private List<PassReport> finish(
            IntFunction<Question<PassReport>> first, Question<PassReport> next, LongConsumer visited) {
        Map<Integer, Question<PassReport>> questions = new TreeMap<>();
        IntStream.range(0, job.shards()).forEach(shard -> questions.put(shard, first.apply(shard)));
        Map<Integer, PassReport> reports = new TreeMap<>();
        while (true) {
            job.ask(questions).forEach((shard, items) -> reports.put(shard, items.get(0)));
            questions.clear();
            long rows = 0;
            for (Map.Entry<Integer, PassReport> report : reports.entrySet()) {
                if (report.getValue() instanceof PassReport.Unfinished unfinished) {
                    questions.put(report.getKey(), next);
                    rows += unfinished.rows();
                } else if (report.getValue() instanceof PassReport.Survey survey) {
                    rows += (long) survey.target().counts()[0];
                } else if (!(report.getValue() instanceof PassReport.Products)) {
                    return List.of(report.getValue());
                }
            }
            if (questions.isEmpty()) {
                return List.copyOf(reports.values());
            }
            visited.accept(rows);
        }
    }
}
