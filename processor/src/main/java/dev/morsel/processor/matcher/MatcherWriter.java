package dev.morsel.processor.matcher;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.support.Engine;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the engine that matches the types of a plan. Of several, its constructor takes the id of the one to start with. */
public final class MatcherWriter {
    private MatcherWriter() {}

    /** Returns the class, to be nested in a parser. */
    public static TypeSpec write(ClassName name, Plan plan) {
        UnitWriter units = new UnitWriter(plan);
        units.writeAll();
        List<Unit> types = plan.program().types();
        Lines cases = new Lines();
        types.stream().skip(1).forEach(type -> cases.add("case " + type.id() + " -> " + units.call(type) + ";"));
        Lines dispatch = types.size() == 1
                ? new Lines().add("return " + units.call(types.get(0)) + ";")
                : new Lines()
                        .add("return switch (type) {")
                        .add(cases)
                        .add("default -> " + units.call(types.get(0)) + ";", "};");
        TypeSpec.Builder matcher = TypeSpec.classBuilder(name)
                .addJavadoc("Each method takes a position, and returns the one after its match or a negative number.\n")
                .addModifiers(Modifier.STATIC, Modifier.FINAL)
                .superclass(Engine.class)
                .addMethod(MethodSpec.methodBuilder("match")
                        .addModifiers(Modifier.PROTECTED)
                        .returns(int.class)
                        .addParameter(int.class, "p")
                        .addCode(dispatch.code())
                        .build());
        if (types.size() > 1) {
            matcher.addField(int.class, "type", Modifier.PRIVATE, Modifier.FINAL)
                    .addMethod(MethodSpec.constructorBuilder()
                            .addParameter(int.class, "type")
                            .addStatement("this.type = type")
                            .build());
        }
        units.members.addTo(matcher);
        return matcher.build();
    }
}
