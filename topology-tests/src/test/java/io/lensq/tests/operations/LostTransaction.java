package io.lensq.tests.operations;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InvalidTxnStateException;

/** Kills a stream thread in the middle of a transaction, with the error that a long pause can bring. */
public final class LostTransaction implements ProducerInterceptor<byte[], byte[]> {
    /** Set to strike at the next write to a changelog, which clears it. */
    static final AtomicBoolean DUE = new AtomicBoolean();

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        if (record.topic().endsWith("-changelog") && DUE.getAndSet(false)) {
            // The producer swallows an interceptor's exceptions, but not its errors.
            throw new AssertionError(new InvalidTxnStateException("The transaction was aborted."));
        }
        return record;
    }

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
}
