package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Generates the inner classes of a message's encoder that write its groups. */
final class GroupEncoders {
    private final Encoders outer;
    private final Access access;

    GroupEncoders(Encoders outer, Access access) {
        this.outer = outer;
        this.access = access;
    }

    /** Adds the class for a group, whose name starts with {@code prefix}, and returns its name. */
    ClassName add(Member.Group group, String prefix) {
        Block entry = group.entry();
        String stem = prefix + Names.capitalize(group.name());
        ClassName name = outer.claimName(stem);
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addJavadoc("Writes the entries of {@code $L}.\n", group.path())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build());
        UnsetFields unset = new UnsetFields(entry, access, "at", 0);
        PartSetters parts = new PartSetters(type, name, access, entry);
        Cursor cursor = new Cursor(type, name, group, unset);
        if (entry.parts().isEmpty()) {
            cursor.addForFixedEntries();
        } else {
            cursor.addForVariableEntries(parts);
        }
        FieldSetters fields = new FieldSetters(type, name, access, "entry$()", 0, Optional.of(unset));
        entry.fields().forEach(field -> fields.add(field, outer::structEncoder));
        if (!entry.parts().isEmpty()) {
            parts.add(inner -> add(inner, stem + "_"));
        }
        if (entry.type().isPresent()) {
            for (Source source : Source.values()) {
                type.addMethod(MethodSpec.methodBuilder("append$")
                        .addModifiers(Modifier.PRIVATE)
                        .addParameter(source.type(entry.type().get()), source.variable())
                        .addStatement("next()")
                        .addCode(new Copies(source).copy(entry))
                        .build());
            }
        }
        unset.addTo(type);
        outer.addNested(type);
        return name;
    }
}
