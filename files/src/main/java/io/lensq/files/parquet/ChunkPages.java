package io.lensq.files.parquet;

import io.lensq.files.input.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read one at a time. A fault is an {@link IllegalStateException}. */
final class ChunkPages implements PageReader {
    /** Writers aim for 1 MiB, and DuckDB for up to 100 MB. */
    private static final int MAX_PAGE_BYTES = 1 << 28;

    private final ColumnMetaData chunk;
    private final InputStream in;
    private @Nullable PageHeader ahead;

    ChunkPages(Storage file, ColumnMetaData chunk) {
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        // Some writers give 0 for a dictionary that is not there.
        in = new BufferedInputStream(file.from(dictionary > 0 && dictionary < data ? dictionary : data));
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = nextHeader();
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                ahead = header;
                return null;
            }
            int size = header.getDictionary_page_header().getNum_values();
            if (size > header.getUncompressed_page_size()) {
                throw new IOException("a dictionary has more values than bytes");
            }
            return new DictionaryPage(
                    unpacked(header),
                    size,
                    encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = nextHeader();
                if (header.getType() == PageType.DATA_PAGE
                        && header.getData_page_header().getNum_values() > 0) {
                    return versionOne(header);
                }
                if (header.getType() == PageType.DATA_PAGE_V2
                        && header.getData_page_header_v2().getNum_values() > 0) {
                    return versionTwo(header);
                }
                in.skipNBytes(header.getCompressed_page_size());
            }
        } catch (IOException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private DataPage versionOne(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
                unpacked(header),
                page.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    // Here the levels stand unpacked before the values.
    private DataPage versionTwo(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] stored = stored(header);
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        byte[] values = Arrays.copyOfRange(stored, levels, stored.length);
        if (!page.isSetIs_compressed() || page.isIs_compressed()) {
            values = PageCodecs.unpack(chunk.getCodec(), values, header.getUncompressed_page_size() - levels);
        }
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(stored, 0, repetitions),
                BytesInput.from(stored, repetitions, levels - repetitions),
                encoding(page.getEncoding()),
                BytesInput.from(values),
                null);
    }

    private PageHeader nextHeader() throws IOException {
        PageHeader header = ahead != null ? ahead : Util.readPageHeader(in);
        ahead = null;
        if (Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size()) > MAX_PAGE_BYTES) {
            throw new IOException("a page is larger than the limit of " + (MAX_PAGE_BYTES >> 20) + " MiB");
        }
        return header;
    }

    private BytesInput unpacked(PageHeader header) throws IOException {
        return BytesInput.from(PageCodecs.unpack(chunk.getCodec(), stored(header), header.getUncompressed_page_size()));
    }

    private byte[] stored(PageHeader header) throws IOException {
        byte[] bytes = in.readNBytes(header.getCompressed_page_size());
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        if (bytes.length < header.getCompressed_page_size()
                || (header.isSetCrc() && header.getCrc() != (int) checksum.getValue())) {
            throw new IOException("a page has the wrong size or checksum");
        }
        return bytes;
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
