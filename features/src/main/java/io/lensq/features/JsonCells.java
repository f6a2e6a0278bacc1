package io.lensq.features;

import com.fasterxml.jackson.databind.JsonNode;
import io.lensq.features.input.DecimalMark;
import io.lensq.features.table.ColumnEncoding;
import io.lensq.features.table.ColumnRoles;
import io.lensq.features.table.JsonFields;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells JSON values as the cells that a definition expects. */
final class JsonCells {
    /** Of base64: more than a decimal of 1,000 digits needs. */
    private static final int LONGEST_DECIMAL = 600;

    private final Map<String, Integer> positions = new HashMap<>();
    private final @Nullable Integer[] scales;
    private final BitSet withDecimalComma = new BitSet();

    JsonCells(ColumnRoles roles, Map<String, Integer> scalesByField) {
        List<String> fields = roles.names();
        scales = new Integer[fields.size()];
        for (int i = 0; i < fields.size(); i++) {
            positions.put(fields.get(i), i);
            scales[i] = scalesByField.get(fields.get(i));
        }
        roles.fields().stream()
                .filter(field -> field.encoding() instanceof ColumnEncoding.Numbers numbers
                        && numbers.mark() == DecimalMark.COMMA)
                .forEach(field -> withDecimalComma.set(position(field.name())));
    }

    int position(String name) {
        return positions.getOrDefault(name, -1);
    }

    String cell(int position, JsonNode value) {
        Integer scale = scales[position];
        BigDecimal scaled = scale != null && value.isTextual() ? decimal(value.asText(), scale) : null;
        String cell = scaled != null ? scaled.toPlainString() : JsonFields.cell(value);
        // JSON's 1.234 is a little over one, whatever the locale of the fitted file was.
        return (scaled != null || value.isNumber()) && withDecimalComma.get(position) ? cell.replace('.', ',') : cell;
    }

    /** Null unless the text is base64 with its padding, as Kafka Connect writes a decimal. */
    private static @Nullable BigDecimal decimal(String text, int scale) {
        if (text.length() % 4 != 0 || text.length() > LONGEST_DECIMAL) {
            return null;
        }
        try {
            return new BigDecimal(new BigInteger(Base64.getDecoder().decode(text)), scale);
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }
}
