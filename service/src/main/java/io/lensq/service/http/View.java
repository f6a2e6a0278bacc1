package io.lensq.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the reader asked to see, as kept in the page's address.
 *
 * @param model the one shown in detail; empty for the first in the list
 * @param filter a part of the names to list
 * @param page of that list, from 1
 */
record View(String model, String filter, int page) {
    static View parse(@Nullable String rawQuery) {
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : (rawQuery == null ? "" : rawQuery).split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (parts.length == 2) {
                parameters.put(parts[0], URLDecoder.decode(parts[1], UTF_8).strip());
            }
        }
        String page = parameters.getOrDefault("page", "");
        return new View(
                parameters.getOrDefault("model", ""),
                parameters.getOrDefault("filter", ""),
                page.matches("[1-9]\\d{0,5}") ? Integer.parseInt(page) : 1);
    }

    View showing(String other) {
        return new View(other, filter, page);
    }

    View onPage(int other) {
        return new View(model, filter, other);
    }

    /** Relative, so that the page works behind a proxy's path. */
    String link() {
        return "?model=" + URLEncoder.encode(model, UTF_8)
                + (filter.isEmpty() ? "" : "&filter=" + URLEncoder.encode(filter, UTF_8))
                + (page == 1 ? "" : "&page=" + page);
    }
}
