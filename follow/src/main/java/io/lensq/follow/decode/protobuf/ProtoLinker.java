package io.lensq.follow.decode.protobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Links files to those that they import. The well-known ones need not be given, as registries leave them out. */
final class ProtoLinker {
    /** Protobuf's own libraries hold these files. That of options is left out, since no option is read. */
    private static final Pattern IN_LIBRARY =
            Pattern.compile("google/(protobuf|type)/(?!descriptor|\\w+_features)\\w+\\.proto");

    private static final String DECIMAL_FILE = "confluent/type/decimal.proto";
    private static final String DECIMAL = "syntax = \"proto3\"; package confluent.type;"
            + " message Decimal { bytes value = 1; uint32 precision = 2; int32 scale = 3; }";

    private final Map<String, FileDescriptorProto> given = new HashMap<>();
    private final Map<String, Optional<FileDescriptor>> linked = new HashMap<>();

    ProtoLinker(List<FileDescriptorProto> files) {
        files.forEach(file -> given.put(file.getName(), file));
    }

    /**
     * An import that cannot be found matters only if a field has one of its types.
     *
     * @throws IllegalArgumentException if a type is not defined, or the file is not valid in another way
     */
    FileDescriptor link(FileDescriptorProto file) {
        FileDescriptorProto.Builder complete = file.toBuilder()
                .clearDependency()
                .clearPublicDependency()
                .clearWeakDependency()
                .clearExtension()
                .clearService();
        List<FileDescriptor> imports = new ArrayList<>();
        for (String name : file.getDependencyList()) {
            imported(name).ifPresent(found -> {
                // Taking each import for a public one shows every type that the file may use, and some more.
                complete.addPublicDependency(imports.size()).addDependency(name);
                imports.add(found);
            });
        }
        try {
            return FileDescriptor.buildFrom(complete.build(), imports.toArray(FileDescriptor[]::new));
        } catch (DescriptorValidationException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private Optional<FileDescriptor> imported(String name) {
        // The empty entry ends a cycle of imports.
        Optional<FileDescriptor> known = linked.putIfAbsent(name, Optional.empty());
        if (known != null) {
            return known;
        }
        Optional<FileDescriptor> file = Optional.ofNullable(given.get(name))
                .or(() -> wellKnown(name).map(text -> ProtoText.parse(name, text)))
                .map(this::link);
        linked.put(name, file);
        return file;
    }

    private static Optional<String> wellKnown(String name) {
        if (!IN_LIBRARY.matcher(name).matches()) {
            return name.equals(DECIMAL_FILE) ? Optional.of(DECIMAL) : Optional.empty();
        }
        try (InputStream text = ProtoLinker.class.getResourceAsStream("/" + name)) {
            return text == null ? Optional.empty() : Optional.of(new String(text.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
