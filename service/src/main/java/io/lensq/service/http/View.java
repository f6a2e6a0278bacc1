package io.lensq.service.http;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the reader asked to see, as kept in the page's address.
 *
 * @param model the one shown in detail; empty for the first in the list
 * @param column the one whose coefficient is shown over time; empty for the one that matters most
 * @param filter a part of the names to list
 * @param page of that list, from 1
 */
record View(String model, String column, String filter, int page) {
    static View parse(@Nullable String rawQuery) {
        Map<String, String> parameters = parameters(rawQuery);
        String page = parameters.getOrDefault("page", "").strip();
        return new View(
                parameters.getOrDefault("model", "").strip(),
                parameters.getOrDefault("column", ""),
                parameters.getOrDefault("filter", "").strip(),
                page.matches("[1-9]\\d{0,5}") ? Integer.parseInt(page) : 1);
    }

    static Map<String, String> parameters(@Nullable String rawQuery) {
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : (rawQuery == null ? "" : rawQuery).split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (parts.length == 2) {
                parameters.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            }
        }
        return parameters;
    }

    View showing(String otherModel) {
        return showing(otherModel, "");
    }

    View showing(String otherModel, String itsColumn) {
        return new View(otherModel, itsColumn, filter, page);
    }

    View onPage(int other) {
        return new View(model, column, filter, other);
    }

    /** Relative, so that the page works behind a proxy's path. */
    String link() {
        return "?model=" + encoded(model) + (column.isEmpty() ? "" : "&column=" + encoded(column))
                + (filter.isEmpty() ? "" : "&filter=" + encoded(filter)) + (page == 1 ? "" : "&page=" + page);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
