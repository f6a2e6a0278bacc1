package io.lensq.internal.topology.coordinator;

import io.lensq.internal.store.Blob;
import io.lensq.internal.store.ByteStore;
import io.lensq.internal.store.Key;
import io.lensq.internal.topology.message.ToCoordinator;
import io.lensq.internal.topology.message.ToCoordinator.QueuedCommand;

/**
 * A model's commands that have no reply yet, each a {@link Blob} under {@code Q name number}. A command leaves in the
 * transaction that carries its reply, so it gets exactly one, whatever crashes.
 */
final class CommandQueue {
    static final Key QUEUES = Key.of('Q');

    private final ByteStore store;
    private final Key key;
    private long head;
    private long tail;

    CommandQueue(ByteStore store, String model) {
        this.store = store;
        this.key = QUEUES.name(model);
    }

    /** Takes note of a stored key of this queue. They must come in order. */
    void recover(byte[] storedKey) {
        long number = key.numberIn(storedKey);
        head = isEmpty() ? number : head;
        tail = number + 1;
    }

    boolean isEmpty() {
        return head == tail;
    }

    void add(QueuedCommand command) {
        new Blob(store, key.number(tail++)).put(command.toBytes());
    }

    QueuedCommand peek() {
        return (QueuedCommand) ToCoordinator.read(new Blob(store, key.number(head)).get());
    }

    void remove() {
        new Blob(store, key.number(head++)).delete();
        if (isEmpty()) {
            // Using the same few keys again keeps tombstones from piling up.
            head = 0;
            tail = 0;
        }
    }
}
