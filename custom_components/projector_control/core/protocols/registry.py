"""Every supported model, by key."""

from .hitachi.cp_a100 import CP_A100
from .hitachi.cp_x260 import CP_X260
from .hitachi.generic import GENERIC
from .hitachi.s10 import S10
from .sony_blocks.vph import VPH_D50, VPH_G70
from .sony_blocks.vpl_fe100 import VPL_FE100

MODELS = {
    model.key: model for model in (VPH_G70, VPH_D50, VPL_FE100, CP_A100, CP_X260, S10, GENERIC)
}
