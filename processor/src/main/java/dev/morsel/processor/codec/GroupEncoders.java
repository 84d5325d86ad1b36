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
    private final Helpers helpers;

    GroupEncoders(Encoders outer, Access access, Helpers helpers) {
        this.outer = outer;
        this.access = access;
        this.helpers = helpers;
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
        UnsetFields unset = new UnsetFields(entry, new Stores(access, helpers, "at", 0));
        PartSetters parts = new PartSetters(type, name, access, helpers, entry);
        Cursor cursor = new Cursor(type, name, group, unset);
        if (entry.parts().isEmpty()) {
            cursor.addForFixedEntries();
        } else {
            cursor.addForVariableEntries(parts);
        }
        FieldSetters fields =
                new FieldSetters(type, name, new Stores(access, helpers, "entry$()", 0), Optional.of(unset));
        entry.fields().forEach(field -> fields.add(field, outer::structEncoder));
        if (!entry.parts().isEmpty()) {
            parts.add(inner -> add(inner, stem + "_"));
        }
        unset.addTo(type);
        outer.addNested(type);
        return name;
    }
}
