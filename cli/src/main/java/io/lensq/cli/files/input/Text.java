package io.lensq.cli.files.input;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A source whose encoding is known. */
public record Text(Source source, Charset charset) {
    /** A byte-order mark goes before the given charset, and that before a guess. */
    public static Text of(Source source, @Nullable Charset given) {
        return new Text(source, Charsets.detect(source, given));
    }

    /** The lines of a table, whose cells may be quoted. */
    public Tokenizer cells(Pass pass, Delimiter delimiter) {
        return tokenizer(pass, delimiter, true);
    }

    /** Lines split at white space, in which a quote is a character like any other. */
    public Tokenizer words(Pass pass) {
        return tokenizer(pass, Delimiter.SPACES, false);
    }

    private Tokenizer tokenizer(Pass pass, Delimiter delimiter, boolean quoting) {
        try {
            // A decoder of our own reports bad bytes, where the reader's default would replace them.
            return new Tokenizer(
                    this, new InputStreamReader(source.stream(pass), charset.newDecoder()), delimiter, quoting);
        } catch (IOException e) {
            throw source.damaged(e);
        }
    }
}
