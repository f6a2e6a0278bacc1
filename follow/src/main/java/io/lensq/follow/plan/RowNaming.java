package io.lensq.follow.plan;

import io.lensq.follow.decode.SourceRecord;
import java.util.List;

/**
 * What names a row. It is stored as JSON, so the names here must stay.
 *
 * @param ids the fields of {@code --id}, as the records spell them
 * @param keyImplied whether the topic itself shows that its keys name rows
 * @param keyHoldsId whether the key tells the id, which lets a tombstone or a delete event name its row
 * @param avroKeys whether the keys are Avro records
 * @param changeEvents whether the first records were changes to a table
 */
public record RowNaming(
        By by, List<String> ids, boolean keyImplied, boolean keyHoldsId, boolean avroKeys, boolean changeEvents) {

    /** Where a row's label comes from. */
    public enum By {
        /** The record's partition and offset: each record is a new observation. */
        PLACE,
        /** The record's key. */
        KEY,
        /** The fields of {@code --id}. */
        ID
    }

    /** Throws {@link BadInputException} if a delete could not find its row. */
    static RowNaming choose(SourceTopic topic, TopicSample sample, List<String> ids, boolean keyed) {
        List<TopicSample.Item> items = sample.items();
        boolean changeEvents = items.stream().anyMatch(item -> item.value().isChangeEvent());
        boolean hasKeys = items.stream().anyMatch(item -> !item.key().isNull());
        boolean implied = hasKeys && (changeEvents || topic.compacted());
        if (!ids.isEmpty()) {
            boolean keyHoldsId = hasKeys
                    && sample.rows().stream()
                            .filter(item -> !item.key().isNull())
                            .allMatch(item -> RowLabels.ofKey(item.key(), ids).isPresent()
                                    && RowLabels.ofKey(item.key(), ids)
                                            .equals(RowLabels.ofId(item.value().row(), ids)));
            boolean deleteNeedsKey =
                    items.stream().anyMatch(item -> item.value().deleteNeedsKey());
            if (hasKeys && !keyHoldsId && (keyed || deleteNeedsKey)) {
                throw topic.error("a delete names its row by the record's key alone, and the key does not hold --id "
                        + String.join(",", ids) + ". Leave out --id, and the key names the row.");
            }
            return new RowNaming(By.ID, ids, implied, keyHoldsId, sample.hasAvroKeys(), changeEvents);
        }
        if (!hasKeys && keyed) {
            throw topic.error("the records have no key to name their rows. Pass --id with the fields that do.");
        }
        // AWS DMS keys its full load, and not always the changes that follow.
        boolean someLackKeys = items.stream()
                .anyMatch(item -> item.key().isNull()
                        && item.value().form() == SourceRecord.Form.ROW_IMAGE
                        && item.value().action() != SourceRecord.Action.TRUNCATE);
        if (hasKeys
                ? someLackKeys
                : items.stream().anyMatch(item -> item.value().changesEarlierRows())) {
            throw topic.error(
                    "the records change a table's rows, but have no key to say which. Give the table a primary"
                            + " key, or pass --id with the fields that name a row.");
        }
        return new RowNaming(
                keyed || implied ? By.KEY : By.PLACE, ids, implied, false, sample.hasAvroKeys(), changeEvents);
    }

    /** Whether a later record can correct or delete a row. */
    public boolean namesRows() {
        return by != By.PLACE;
    }

    String describe() {
        return switch (by) {
            case PLACE -> "Each record is a new observation.";
            case KEY -> "The record's key names the row.";
            case ID -> "The row is named by " + String.join(", ", ids) + ".";
        };
    }
}
