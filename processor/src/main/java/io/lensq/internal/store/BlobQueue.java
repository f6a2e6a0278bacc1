package io.lensq.internal.store;

/** A stored queue of values of any size, each a {@link Blob} under the key followed by a number. */
public final class BlobQueue {
    private final ByteStore store;
    private final Key key;
    private long head;
    private long tail;

    public BlobQueue(ByteStore store, Key key) {
        this.store = store;
        this.key = key;
    }

    /** Takes note of a stored key of this queue. They must come in order. */
    public void recover(byte[] storedKey) {
        long number = key.numberIn(storedKey);
        head = isEmpty() ? number : head;
        tail = number + 1;
    }

    public boolean isEmpty() {
        return head == tail;
    }

    public void add(byte[] value) {
        new Blob(store, key.number(tail++)).put(value);
    }

    public byte[] peek() {
        return new Blob(store, key.number(head)).get();
    }

    public void remove() {
        new Blob(store, key.number(head++)).delete();
        if (isEmpty()) {
            // Using the same few keys again keeps tombstones from piling up.
            head = 0;
            tail = 0;
        }
    }
}
