/** All that a modular project needs to say. */
module example {
    requires dev.morsel.runtime;
}
