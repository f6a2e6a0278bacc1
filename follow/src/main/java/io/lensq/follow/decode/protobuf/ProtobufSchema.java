package io.lensq.follow.decode.protobuf;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import io.lensq.client.internal.registry.RegisteredSchema;
import io.lensq.client.internal.registry.SchemaId;
import io.lensq.client.internal.schema.Fault;
import io.lensq.client.internal.schema.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A registry's Protobuf schema. It is a whole file, so after the schema's id each record says which message it is.
 *
 * <pre>
 * count | index among the file's messages | index among that one's nested messages | …     zigzag varints
 * 0                                                                                        the file's first message
 * </pre>
 */
public final class ProtobufSchema {
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]+=*");

    private final SchemaId id;
    private final List<Descriptor> messages;

    private ProtobufSchema(SchemaId id, FileDescriptor file) {
        this.id = id;
        // A file may do nothing but pass on another.
        boolean passesOn =
                file.getMessageTypes().isEmpty() && file.getDependencies().size() == 1;
        this.messages = (passesOn ? file.getDependencies().get(0) : file).getMessageTypes();
    }

    /** Throws {@link Fault} if it is not valid. */
    public static ProtobufSchema of(RegisteredSchema schema) {
        try {
            List<FileDescriptorProto> imports = new ArrayList<>();
            for (RegisteredSchema.Reference reference : schema.references()) {
                imports.add(parse(reference.name(), reference.text()));
            }
            return new ProtobufSchema(schema.id(), new ProtoLinker(imports).link(parse("schema", schema.text())));
        } catch (InvalidProtocolBufferException | RuntimeException e) {
            throw new Fault("names " + schema.id() + ", which is not valid proto2 or proto3: "
                    + UserText.cut(String.valueOf(e.getMessage()), 160));
        }
    }

    /** Some clients register a file as its descriptor, in base64, and some registries hand that back. */
    private static FileDescriptorProto parse(String name, String text) throws InvalidProtocolBufferException {
        return BASE64.matcher(text).matches()
                ? FileDescriptorProto.parseFrom(Base64.getDecoder().decode(text)).toBuilder()
                        .setName(name)
                        .build()
                : ProtoText.parse(name, text);
    }

    /** Reads the indexes, and leaves the buffer behind them. Throws {@link Fault} if they name no message. */
    public ProtobufMessage message(ByteBuffer indexes) {
        CodedInputStream in = CodedInputStream.newInstance(indexes);
        try {
            int count = in.readSInt32();
            Descriptor message = messages.get(count == 0 ? 0 : in.readSInt32());
            for (int depth = 1; depth < count; depth++) {
                message = message.getNestedTypes().get(in.readSInt32());
            }
            if (count < 0) {
                throw noMessage();
            }
            indexes.position(indexes.position() + in.getTotalBytesRead());
            return new ProtobufMessage(message);
        } catch (IOException | IndexOutOfBoundsException e) {
            throw noMessage();
        }
    }

    private Fault noMessage() {
        return new Fault(
                "has message indexes that name no message of " + id + "; write it with a current Protobuf serializer");
    }
}
