package io.lensq.internal.topology;

import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;

/** The test driver cannot restart a task. Here a record with the header {@link #REVIVE} reopens its processor. */
final class RevivableTopology extends Topology {
    static final String REVIVE = "test.revive";

    @Override
    public synchronized <A, B, C, D> Topology addProcessor(
            String name, ProcessorSupplier<A, B, C, D> supplier, String... parents) {
        ProcessorSupplier<A, B, C, D> revivable = () -> new Revivable<>(supplier.get());
        return super.addProcessor(name, revivable, parents);
    }

    private static final class Revivable<A, B, C, D> extends ContextualProcessor<A, B, C, D> {
        private final Processor<A, B, C, D> processor;

        Revivable(Processor<A, B, C, D> processor) {
            this.processor = processor;
        }

        @Override
        public void init(ProcessorContext<C, D> context) {
            super.init(context);
            processor.init(context);
        }

        @Override
        public void process(Record<A, B> record) {
            if (record.headers().lastHeader(REVIVE) == null) {
                processor.process(record);
            } else {
                processor.close();
                processor.init(context());
            }
        }

        @Override
        public void close() {
            processor.close();
        }
    }
}
