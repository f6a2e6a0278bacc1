package io.lensq.cli.commands;

import io.lensq.internal.matrix.ModelNames;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Refuses a name that the processor would, before a whole file has gone to the dead letters under it. */
final class ModelName implements ITypeConverter<String> {
    @Override
    public String convert(String name) {
        if (!ModelNames.isValid(name)) {
            throw new TypeConversionException("a model's name has " + ModelNames.RULE + ", unlike \"" + name + "\"");
        }
        return name;
    }
}
