package io.lensq.files.input;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A source read as characters. */
public final class TextSource {
    private final Source source;
    private @Nullable Charset charset;

    public TextSource(Source source, @Nullable Charset given) {
        this.source = source;
        this.charset = Charsets.declared(source, given);
    }

    public Source source() {
        return source;
    }

    /** Takes a pass over the file the first time, unless the file or the user has named the encoding. */
    public Charset charset() {
        if (charset == null) {
            charset = Charsets.utf8OrWestern(source);
        }
        return charset;
    }

    /** The lines of a table, whose cells may be quoted. Bytes that are not text are reported. */
    public Tokenizer cells(Pass pass, Delimiter delimiter) {
        return tokenizer(pass, charset().newDecoder(), delimiter, true);
    }

    /** Lines split at white space, for formats in which only a comment can hold more than ASCII. */
    public Tokenizer words(Pass pass) {
        CharsetDecoder lenient = Objects.requireNonNullElse(charset, StandardCharsets.UTF_8)
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        return tokenizer(pass, lenient, Delimiter.SPACES, false);
    }

    private Tokenizer tokenizer(Pass pass, CharsetDecoder decoder, Delimiter delimiter, boolean quoting) {
        try {
            return new Tokenizer(this, new InputStreamReader(source.stream(pass), decoder), delimiter, quoting);
        } catch (IOException e) {
            throw source.damaged(e);
        }
    }
}
