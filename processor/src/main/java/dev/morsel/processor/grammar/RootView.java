package dev.morsel.processor.grammar;

import dev.morsel.parse.View;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;

/** The bare slots of what the interpreter matches during a build. */
final class RootView extends TapeView implements View {
    RootView(Engine engine) {
        super(engine, "Root");
    }

    long read(int slot) {
        return slot(this, slot);
    }

    @Override
    public String toRecord() {
        return "a match";
    }
}
