package dev.morsel.processor.codec;

import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Layouts;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import java.util.List;
import java.util.function.Supplier;

/** Generates the flyweights of messages and structs, and the dispatch of schemas. */
public final class CodecBackEnd implements BackEnd {
    /** Creates the back end. */
    public CodecBackEnd() {}

    @Override
    public List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter) {
        if (type.message().isPresent() && type.struct().isPresent()) {
            throw reporter.abandon(
                    type.site(),
                    "name-clash",
                    type.site() + " is a @Message and a @Struct, whose flyweights have the same names; remove one");
        }
        Layouts layouts = new Layouts(declarations, reporter);
        if (type.group().isPresent()) {
            layouts.checkGroup(type);
        }
        Supplier<List<GeneratedFile>> classes = List::of;
        if (type.message().isPresent()) {
            MessageLayout message = layouts.message(type);
            classes = () -> List.of(Encoders.ofMessage(message), Decoders.ofMessage(message));
        } else if (type.struct().isPresent()) {
            Form.Composite struct = layouts.struct(type);
            classes = () -> List.of(Encoders.ofStruct(struct), Decoders.ofStruct(struct));
        } else if (type.schema().isPresent()) {
            Dispatch dispatch = new Dispatch(type, layouts.schema(type));
            classes = () -> List.of(dispatch.handler(), dispatch.dispatcher(), dispatch.encoder());
        }
        return reporter.hasErrors() ? List.of() : classes.get();
    }
}
