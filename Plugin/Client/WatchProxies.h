#pragma once

namespace meshbridge {

/// What the plugin does on the client, in the GUI and in scripts alike: it sets up the first
/// picture, names legends, and keeps a reader's times and lists in step with its properties.
/// On a server too, it keeps the reader of Fluent's files from taking Gmsh's.
void watchProxies();

} // namespace meshbridge
