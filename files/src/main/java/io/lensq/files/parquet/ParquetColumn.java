package io.lensq.files.parquet;

import io.lensq.features.table.FieldType;
import io.lensq.features.table.JsonFields;
import io.lensq.files.input.Storage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A field of the schema, with a nested one named {@code a.b}. A list or a map is one column, which is never read.
 *
 * @param chunk its place among the chunks of a row group
 * @param optionals how many of it and its parents may be null, which is the definition level of a value
 */
record ParquetColumn(String name, SchemaElement element, int chunk, int optionals, FieldType type) {
    /** As for a JSON record. */
    private static final int MAX_DEPTH = 1000;

    /** The schema lists its tree depth first, from the root. */
    static List<ParquetColumn> listIn(List<SchemaElement> schema) {
        Walk walk = new Walk(schema.iterator());
        walk.children(walk.elements.next(), "", 0, 0, false);
        return walk.columns;
    }

    /** Gives the cells of the group's rows, one with each call. */
    Supplier<String> cells(Storage file, RowGroup group) {
        if (type == FieldType.OTHER) {
            return () -> JsonFields.LIST;
        }
        ChunkPages pages = new ChunkPages(file, group.getColumns().get(chunk).getMeta_data());
        if (pages.getTotalValueCount() != group.getNum_rows()) {
            throw new IllegalStateException("column " + name + " does not have a value for each row");
        }
        CellConverter converter = new CellConverter(element);
        ColumnReader reader = new ColumnReaderImpl(descriptor(), pages, converter, null);
        return () -> {
            boolean present = reader.getCurrentDefinitionLevel() == optionals;
            if (present) {
                reader.writeCurrentValueToConverter();
            }
            reader.consume();
            return present ? converter.cell() : "";
        };
    }

    private ColumnDescriptor descriptor() {
        PrimitiveTypeName stored = element.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.getType().name());
        PrimitiveType primitive = new PrimitiveType(Repetition.OPTIONAL, stored, element.getType_length(), name);
        return new ColumnDescriptor(new String[] {name}, primitive, 0, optionals);
    }

    private static final class Walk {
        private final Iterator<SchemaElement> elements;
        private final List<ParquetColumn> columns = new ArrayList<>();
        private int chunks;

        Walk(Iterator<SchemaElement> elements) {
            this.elements = elements;
        }

        void children(SchemaElement parent, String prefix, int optionals, int depth, boolean inList) {
            if (depth > MAX_DEPTH) {
                throw new IllegalStateException("the schema is nested too deeply");
            }
            for (int i = 0; i < parent.getNum_children(); i++) {
                SchemaElement element = elements.next();
                String name = prefix + element.getName();
                int level = optionals + (element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0);
                boolean leaf = element.getNum_children() == 0 && element.isSetType();
                // A group is annotated only as a list, a map or a variant.
                boolean list = element.getRepetition_type() == FieldRepetitionType.REPEATED
                        || (!leaf && (element.isSetConverted_type() || element.isSetLogicalType()));
                if (!inList && (list || leaf)) {
                    FieldType type = list ? FieldType.OTHER : new CellConverter(element).type();
                    columns.add(new ParquetColumn(name, element, chunks, level, type));
                }
                chunks += leaf ? 1 : 0;
                children(element, name + ".", level, depth + 1, inList || list);
            }
        }
    }
}
