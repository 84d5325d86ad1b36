package dev.morsel.samples.csv;

import dev.morsel.parse.Records;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What stands between fields. */
enum Separator {
    COMMA,
    SEMICOLON,
    TAB,
    PIPE;

    /** Returns whether the row is the line by which Excel is told the separator that split it: {@code sep=;}. */
    static boolean isDeclaration(List<String> row) {
        return row.size() == 2
                && row.get(0).equalsIgnoreCase("sep=")
                && row.get(1).isEmpty();
    }

    /** Takes rows. Their lines are counted only on request. */
    interface Rows {
        void add(List<String> row, LongSupplier line);
    }

    void read(InputStream in, @Nullable Charset charset, Rows rows) {
        switch (this) {
            case COMMA -> each(new Csv_CommasParser().records(in, charset), Csv.Commas::fields, rows);
            case SEMICOLON -> each(new Csv_SemicolonsParser().records(in, charset), Csv.Semicolons::fields, rows);
            case TAB -> each(new Csv_TabsParser().records(in, charset), Csv.Tabs::fields, rows);
            case PIPE -> each(new Csv_PipesParser().records(in, charset), Csv.Pipes::fields, rows);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static <R> void each(Records.Of<?, R> records, Function<R, List<String>> fields, Rows rows) {
        try (records) {
            for (R row : records.toRecords()) {
                rows.add(fields.apply(row), records::line);
            }
        }
    }
}
