#pragma once

namespace meshbridge {

/// From now on, colouring by GroupId or by a comparison's status puts names in the legend.
void nameLegends();

} // namespace meshbridge
