package io.lensq.service.config;

import io.lensq.client.internal.Encoding;
import io.lensq.internal.options.Kind;
import io.lensq.internal.topology.task.Topics;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of value that settings take and model options do not. */
final class Kinds {
    private static final String SERVER = "(\\w+://)?[\\w.:%\\[\\]-]+:\\d{1,5}";
    private static final Pattern AMOUNT_AND_UNIT = Pattern.compile("(\\d{1,6})\\s?(%|[kmg](?=i?b?$))(?:i?b)?");

    static final Kind<Path> FILE = new Kind<>("FILE", "a path", Kinds::path);
    static final Kind<Path> DIRECTORY = new Kind<>("DIR", "a path", Kinds::path);
    static final Kind<Integer> PORT =
            new Kind<>("PORT", "a port from 0 to 65535", Kind.count(0, 65_535).parser());
    static final Kind<String> HOST = matching("HOST", "a host name or an address", "[\\w.:%-]+");
    static final Kind<String> SERVERS =
            matching("HOST:PORT", "HOST:PORT, or several with commas between", SERVER + "(\\s*,\\s*" + SERVER + ")*");
    static final Kind<String> PREFIX = matching("NAME", Topics.PREFIX_RULE, Topics.PREFIX_PATTERN);
    static final Kind<String> URLS = new Kind<>(
            "URL",
            "a URL that starts with http:// or https://",
            text -> Optional.of(text)
                    .filter(urls -> Arrays.stream(urls.split(",", -1)).allMatch(Kinds::isUrl)));
    static final Kind<Long> MEMORY =
            new Kind<>("SIZE", "a size such as 512m or 2g, or a share of the heap such as 40%", Kinds::memory);
    static final Kind<Encoding> ENCODING = new Kind<>(
            "avro|json",
            "avro or json",
            text -> Arrays.stream(Encoding.values())
                    .filter(encoding -> encoding.name().equalsIgnoreCase(text))
                    .findFirst());

    private Kinds() {}

    private static Kind<String> matching(String placeholder, String expected, String regex) {
        return new Kind<>(placeholder, expected, text -> Optional.of(text).filter(t -> t.matches(regex)));
    }

    private static Optional<Path> path(String text) {
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static boolean isUrl(String text) {
        try {
            URI url = new URI(text.strip());
            return ("http".equals(url.getScheme()) || "https".equals(url.getScheme())) && url.getAuthority() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static Optional<Long> memory(String text) {
        Matcher parts = AMOUNT_AND_UNIT.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        long amount = Long.parseLong(parts.group(1));
        long bytes = switch (parts.group(2)) {
            case "k" -> amount << 10;
            case "m" -> amount << 20;
            case "g" -> amount << 30;
            default -> amount > 100 ? 0 : Runtime.getRuntime().maxMemory() / 100 * amount;
        };
        return Optional.of(bytes).filter(b -> b > 0);
    }
}
