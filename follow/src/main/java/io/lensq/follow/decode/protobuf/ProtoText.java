package io.lensq.follow.decode.protobuf;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a {@code .proto} file into its descriptor. Options, services and extensions play no part in reading a row. */
final class ProtoText {
    private static final Pattern MAP = Pattern.compile("map<\\s*(\\S+)\\s*,\\s*(\\S+)\\s*>");
    private static final Pattern SCALAR =
            Pattern.compile("double|float|bool|string|bytes|[us]?int(32|64)|s?fixed(32|64)");

    private ProtoText() {}

    /** Throws {@link IllegalStateException} or {@link IllegalArgumentException} if it is not valid. */
    static FileDescriptorProto parse(String name, String text) {
        ProtoFileElement parsed = ProtoParser.Companion.parse(Location.get(name), text);
        boolean proto3 = parsed.getSyntax() == Syntax.PROTO_3;
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder()
                .setName(name)
                .setSyntax(proto3 ? "proto3" : "proto2")
                .setPackage(Objects.requireNonNullElse(parsed.getPackageName(), ""))
                .addAllDependency(parsed.getImports())
                .addAllDependency(parsed.getWeakImports())
                .addAllDependency(parsed.getPublicImports());
        addTypes(parsed.getTypes(), proto3, file::addMessageType, file::addEnumType);
        return file.build();
    }

    private static void addTypes(
            List<TypeElement> types,
            boolean proto3,
            Consumer<DescriptorProto> messages,
            Consumer<EnumDescriptorProto> enums) {
        for (TypeElement type : types) {
            if (type instanceof MessageElement message) {
                messages.accept(message(message, proto3));
            } else if (type instanceof EnumElement constants) {
                EnumDescriptorProto.Builder builder =
                        EnumDescriptorProto.newBuilder().setName(type.getName());
                constants
                        .getConstants()
                        .forEach(each -> builder.addValueBuilder()
                                .setName(each.getName())
                                .setNumber(each.getTag()));
                enums.accept(builder.build());
            }
        }
    }

    /** The entries of maps come after the nested messages, which so have the indexes that a registry's clients give them. */
    private static DescriptorProto message(MessageElement parsed, boolean proto3) {
        DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(parsed.getName());
        addTypes(parsed.getNestedTypes(), proto3, message::addNestedType, message::addEnumType);
        // A registry spells out the entry of a map that it was given as a descriptor.
        if (parsed.getOptions().stream().anyMatch(option -> option.getName().equals("map_entry"))) {
            message.getOptionsBuilder().setMapEntry(true);
        }
        for (OneOfElement choice : parsed.getOneOfs()) {
            choice.getFields()
                    .forEach(field ->
                            message.addField(field(field, message).setOneofIndex(message.getOneofDeclCount())));
            message.addOneofDeclBuilder().setName(choice.getName());
        }
        for (FieldElement element : parsed.getFields()) {
            FieldDescriptorProto.Builder field = field(element, message);
            if (proto3 && element.getLabel() == Field.Label.OPTIONAL) {
                field.setProto3Optional(true).setOneofIndex(message.getOneofDeclCount());
                message.addOneofDeclBuilder().setName("_" + element.getName());
            }
            message.addField(field);
        }
        return message.build();
    }

    private static FieldDescriptorProto.Builder field(FieldElement parsed, DescriptorProto.Builder message) {
        Matcher map = MAP.matcher(parsed.getType());
        String type = parsed.getType();
        if (map.matches()) {
            type = "_" + parsed.getName() + "Entry";
            message.addNestedTypeBuilder()
                    .setName(type)
                    .addField(field("key", 1, map.group(1)))
                    .addField(field("value", 2, map.group(2)))
                    .getOptionsBuilder()
                    .setMapEntry(true);
        }
        FieldDescriptorProto.Builder field = field(parsed.getName(), parsed.getTag(), type);
        if (map.matches() || parsed.getLabel() == Field.Label.REPEATED) {
            field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
        }
        return parsed.getDefaultValue() == null ? field : field.setDefaultValue(parsed.getDefaultValue());
    }

    /** Whether a named type is a message or an enum is found when the files are linked. */
    private static FieldDescriptorProto.Builder field(String name, int number, String type) {
        FieldDescriptorProto.Builder field = FieldDescriptorProto.newBuilder()
                .setName(name)
                .setNumber(number)
                .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
        return SCALAR.matcher(type).matches()
                ? field.setType(FieldDescriptorProto.Type.valueOf("TYPE_" + type.toUpperCase(Locale.ROOT)))
                : field.setTypeName(type);
    }
}
