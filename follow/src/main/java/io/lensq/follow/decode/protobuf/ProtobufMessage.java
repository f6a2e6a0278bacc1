package io.lensq.follow.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.Limits;
import io.lensq.client.internal.schema.UserText;
import io.lensq.common.Failure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One type of Protobuf message. Thread-safe. */
public final class ProtobufMessage {
    private static final int MAX_DESCRIPTOR_BYTES = 64 << 20;
    private static final String REMEDY = " Write it with protoc --include_imports --descriptor_set_out=FILE.";

    private final Descriptor type;

    ProtobufMessage(Descriptor type) {
        this.type = type;
    }

    /**
     * A message of a descriptor set. Its package may be left out if no other message has the name.
     *
     * @throws Failure if the file cannot be read, or has no such message
     */
    public static ProtobufMessage load(Path descriptorSet, String name) {
        try {
            if (Files.size(descriptorSet) > MAX_DESCRIPTOR_BYTES) {
                throw Failure.wrongCall(descriptorSet + " is too large for a descriptor set." + REMEDY);
            }
            List<FileDescriptorProto> files = FileDescriptorSet.parseFrom(Files.readAllBytes(descriptorSet))
                    .getFileList();
            ProtoLinker linker = new ProtoLinker(files);
            List<Descriptor> all = files.stream()
                    .flatMap(file -> linker.link(file).getMessageTypes().stream())
                    .flatMap(ProtobufMessage::withNested)
                    .toList();
            return new ProtobufMessage(find(all, name, descriptorSet));
        } catch (InvalidProtocolBufferException e) {
            throw Failure.wrongCall(descriptorSet + " is not a descriptor set." + REMEDY);
        } catch (IOException e) {
            throw Failure.wrongCall("The file " + descriptorSet + " cannot be read. Check --proto-descriptor.");
        } catch (IllegalArgumentException e) {
            throw Failure.wrongCall(
                    descriptorSet + " is not complete: " + UserText.cut(String.valueOf(e.getMessage()), 160) + REMEDY);
        }
    }

    private static Stream<Descriptor> withNested(Descriptor message) {
        return Stream.concat(
                Stream.of(message), message.getNestedTypes().stream().flatMap(ProtobufMessage::withNested));
    }

    private static Descriptor find(List<Descriptor> all, String name, Path file) {
        String suffix = name.startsWith(".") ? name : "." + name;
        List<Descriptor> found = all.stream()
                .filter(message -> ("." + message.getFullName()).endsWith(suffix))
                .toList();
        for (Descriptor message : found) {
            if (found.size() == 1 || suffix.equals("." + message.getFullName())) {
                return message;
            }
        }
        if (all.isEmpty()) {
            throw Failure.wrongCall(file + " describes no message." + REMEDY);
        }
        String choices = (found.isEmpty() ? all : found)
                .stream()
                        .map(Descriptor::getFullName)
                        .sorted(Comparator.comparing(each -> each.startsWith("google.")))
                        .collect(Collectors.joining(", "));
        throw Failure.wrongCall(file + (found.isEmpty() ? " has no message " : " has several messages named ")
                + UserText.quote(name) + ". Pass --proto-message with one of " + UserText.cut(choices, 300) + ".");
    }

    /** Reads all that is left in the buffer. Throws {@link Fault} if that is not such a message. */
    public JsonNode read(ByteBuffer bytes) {
        CodedInputStream in = CodedInputStream.newInstance(bytes);
        in.setRecursionLimit(Limits.NESTING);
        try {
            DynamicMessage.Builder message = DynamicMessage.newBuilder(type).mergeFrom(in);
            in.checkLastTagWas(0);
            return ProtobufValues.of(message.buildPartial());
        } catch (IOException e) {
            throw new Fault("is not a Protobuf message " + UserText.cut(type.getFullName(), 100)
                    + "; send it whole, and check which message the topic has");
        }
    }
}
