package io.lensq.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.features.input.Delimiter;
import io.lensq.features.input.ReadPurpose;
import io.lensq.features.table.FieldType;
import io.lensq.files.input.Lines;
import io.lensq.files.input.Quotes;
import io.lensq.files.input.Source;
import io.lensq.files.input.TextSource;
import io.lensq.files.input.Tokenizer;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. */
public record DelimitedText(TextSource text, Quotes quotes) implements Grid {
    @Override
    public Source source() {
        return text.source();
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    @Override
    public Lines open(ReadPurpose pass, Delimiter delimiter, @Nullable BitSet wanted) {
        Tokenizer lines = text.cells(pass, delimiter, quotes);
        if (wanted != null) {
            lines.select(wanted);
        }
        return lines;
    }

    @Override
    public @Nullable FieldType type(int column) {
        return null;
    }

    @Override
    public List<String> findings() {
        Charset charset = text.knownCharset();
        return charset == null || charset.equals(UTF_8) ? List.of() : List.of(charset.name());
    }
}
