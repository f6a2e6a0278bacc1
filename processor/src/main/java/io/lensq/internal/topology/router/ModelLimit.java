package io.lensq.internal.topology.router;

import io.lensq.client.internal.MalformedRecordException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.processor.api.Processor;

/**
 * Limits the number of models, so that a producer that puts a row id in the model's name cannot fill the heap. The
 * routers of an instance share one. Thread-safe.
 *
 * <p>The list of models lags the routers by a moment, so the names that were lately let in count too. Several instances
 * can together pass the limit in that moment, each by no more than the limit.
 */
public final class ModelLimit {
    /** A name that is not listed by then never will be, as after a refused {@code configure}. */
    private static final long LAG_MILLIS = 60_000;

    private final int limit;
    private final Set<String> listed = ConcurrentHashMap.newKeySet();

    /** The oldest first. */
    private final Map<String, Long> unlistedSince = new LinkedHashMap<>();

    public ModelLimit(int limit) {
        this.limit = limit;
    }

    /**
     * Reads the list of models. The global store that Streams asks for stays empty: with transactional stores its count
     * lags by up to 10,000 records. Streams runs the processor for the records that it restores too.
     */
    public Processor<String, byte[], Void, Void> newListReader() {
        return record -> setListed(record.key(), record.value() != null);
    }

    synchronized void setListed(String model, boolean exists) {
        if (exists) {
            listed.add(model);
        } else {
            listed.remove(model);
        }
        unlistedSince.remove(model);
    }

    /** Throws {@link MalformedRecordException} if the model would be one too many. */
    void admit(String model, long now) {
        if (!listed.contains(model)) {
            admitUnlisted(model, now);
        }
    }

    private synchronized void admitUnlisted(String model, long now) {
        if (listed.contains(model) || unlistedSince.containsKey(model)) {
            return;
        }
        for (Iterator<Long> since = unlistedSince.values().iterator();
                since.hasNext() && now - since.next() > LAG_MILLIS; ) {
            since.remove();
        }
        if (listed.size() + unlistedSince.size() >= limit) {
            throw new MalformedRecordException(
                    "There are already " + limit
                            + " models, which is the limit. Drop one, or check that \"model\" does not change from record to record.");
        }
        unlistedSince.put(model, now);
    }
}
