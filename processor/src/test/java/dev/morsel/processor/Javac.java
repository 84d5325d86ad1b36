package dev.morsel.processor;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaFileObject;

/** Compiles sources with the processor, as a user's build does. */
public final class Javac {
    /** Stands on the first line of each source, so that line numbers are those of the text that a test gives. */
    private static final String HEADER = "package demo; import dev.morsel.annotation.*; import dev.morsel.bytes.*;"
            + " import static dev.morsel.annotation.WireType.*; import java.time.*; import java.util.*; ";

    private Javac() {}

    /** Returns {@code demo/Demo.java}, with the usual imports. */
    public static JavaFileObject source(String text) {
        return JavaFileObjects.forSourceString("demo.Demo", HEADER + text);
    }

    /** Returns a compiler that treats every warning as an error. */
    public static Compiler compiler(String... options) {
        // Tests keep several types in one file, a warning that javac 17 lets no class suppress.
        List<String> all = new ArrayList<>(List.of("-Xlint:all,-auxiliaryclass", "-Werror"));
        all.addAll(List.of(options));
        return Compiler.javac().withProcessors(new MorselProcessor()).withOptions(all);
    }

    /** Compiles {@code text} as {@link #source}. */
    public static Compilation compile(String text, String... options) {
        return compiler(options).compile(source(text));
    }

    /** Returns each error as {@code "LINE: message"}. */
    public static List<String> errors(Compilation compilation) {
        return compilation.errors().stream()
                .map(error -> error.getLineNumber() + ": " + error.getMessage(Locale.ROOT))
                .toList();
    }
}
