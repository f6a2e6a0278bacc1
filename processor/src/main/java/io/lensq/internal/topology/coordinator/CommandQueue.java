package io.lensq.internal.topology.coordinator;

import io.lensq.internal.store.BlobQueue;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;
import java.util.Optional;

/**
 * A model's commands that have no reply yet, under {@code Q name number}. A command leaves in the transaction that
 * carries its reply, so it gets exactly one, whatever crashes.
 */
final class CommandQueue {
    static final Key QUEUES = Key.of('Q');

    private final BlobQueue stored;

    CommandQueue(ByteStore store, String model) {
        this.stored = new BlobQueue(store, QUEUES.name(model));
    }

    void recover(byte[] storedKey) {
        stored.recover(storedKey);
    }

    boolean isEmpty() {
        return stored.isEmpty();
    }

    void add(QueuedCommand command) {
        stored.add(command.toBytes());
    }

    /** Empty if there is none, or if a later release stored it in a format of its own. */
    Optional<QueuedCommand> peek() {
        return !isEmpty() && ToCoordinator.read(stored.peek()) instanceof QueuedCommand command
                ? Optional.of(command)
                : Optional.empty();
    }

    void remove() {
        stored.remove();
    }
}
