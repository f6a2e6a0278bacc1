package io.lensq.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.features.input.BadInputException;
import io.lensq.features.input.Delimiter;
import io.lensq.features.input.ReadPurpose;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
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

    /** Null while nothing but ASCII has been read, unless the file or the user has named the encoding. */
    public @Nullable Charset knownCharset() {
        return charset;
    }

    /** The first characters, without a byte-order mark. Bytes that are not text are replaced. */
    public String head() {
        String head = new String(source.head(Integer.MAX_VALUE), Objects.requireNonNullElse(charset, UTF_8));
        return head.startsWith("\ufeff") ? head.substring(1) : head;
    }

    /** The characters. Bytes that are not text give a {@link CharacterCodingException}. */
    public Reader reader(ReadPurpose pass) {
        return charset == null
                ? new AsciiReader(stream(pass), this::detectCharset)
                : new InputStreamReader(stream(pass), charset.newDecoder());
    }

    /** The lines of a table. Bytes that are not text are reported. */
    public Tokenizer cells(ReadPurpose pass, Delimiter delimiter, Quotes quotes) {
        return new Tokenizer(this, reader(pass), delimiter, quotes);
    }

    /** Lines split at white space, for formats in which only a comment can hold more than ASCII. */
    public Tokenizer words(ReadPurpose pass) {
        Reader lenient = new InputStreamReader(stream(pass), Objects.requireNonNullElse(charset, UTF_8));
        return new Tokenizer(this, lenient, Delimiter.SPACES, Quotes.NONE);
    }

    /** The error for what a reader threw at about this line. */
    public BadInputException unreadable(IOException cause, long line) {
        if (!(cause instanceof CharacterCodingException)) {
            return source.damaged(cause);
        }
        return source.error(
                "line " + line + " or soon after",
                "the bytes are not " + charset + " text. Save the file as UTF-8, or pass --encoding.");
    }

    private Charset detectCharset() {
        if (charset == null) {
            charset = Charsets.utf8OrWestern(source);
        }
        return charset;
    }

    private InputStream stream(ReadPurpose pass) {
        try {
            return source.stream(pass);
        } catch (IOException e) {
            throw source.damaged(e);
        }
    }
}
