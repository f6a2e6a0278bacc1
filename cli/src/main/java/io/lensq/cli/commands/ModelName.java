package io.lensq.cli.commands;

import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Refuses a name that the processor would, before a whole file has gone to the dead letters under it. */
final class ModelName implements ITypeConverter<String> {
    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9._-]{1,128}");

    @Override
    public String convert(String name) {
        if (!VALID.matcher(name).matches()) {
            throw new TypeConversionException(
                    "a model's name has 1 to 128 letters, digits, dots, underscores or hyphens, unlike \"" + name
                            + "\"");
        }
        return name;
    }
}
