package dev.morsel.samples.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --charset} option of the commands that read text. */
public final class CharsetOption {
    @Option(
            names = "--charset",
            paramLabel = "NAME",
            converter = ByName.class,
            description =
                    "The input's encoding, such as windows-1252. Default: what its byte-order mark says, or UTF-8.")
    @Nullable
    Charset charset;

    /** For a command's field. */
    public CharsetOption() {}

    /** Returns the charset that the user named, or null. */
    public @Nullable Charset charset() {
        return charset;
    }

    static final class ByName implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("no charset is named '" + Text.printable(name) + "'");
            }
        }
    }
}
