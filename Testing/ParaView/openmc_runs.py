"""OpenMC on a DAGMC model, with made-up cross sections, for scripts that peers.python() runs."""
import os
import re
import subprocess
import sysconfig
from pathlib import Path

import h5py
import numpy as np

PROGRAM = sysconfig.get_path("scripts") + "/openmc"


def write_cross_sections(path):
    """One group of energy, in which a particle scatters often and is seldom absorbed."""
    with h5py.File(path, "w") as file:
        file.attrs.update({"filetype": np.bytes_("mgxs"), "version": [1, 0], "energy_groups": 1,
                           "delayed_groups": 0, "group structure": [0, 2e7]})
        data = file.create_group("stuff")
        data.attrs.update(fissionable=False, representation=np.bytes_("isotropic"), order=0,
                          scatter_format=np.bytes_("legendre"),
                          scatter_shape=np.bytes_("[G][G'][Order]"))
        for name, values in {"kTs/294K": 0.0253, "294K/total": [1.0], "294K/absorption": [0.05],
                             "294K/scatter_data/g_min": [1], "294K/scatter_data/g_max": [1],
                             "294K/scatter_data/scatter_matrix": [0.95]}.items():
            data[name] = values


def run_openmc(model, materials, volumes, low, high):
    """Returns the size and its deviation for each volume, and what a transport run printed."""
    folder = Path(model).parent
    write_cross_sections(folder / "mgxs.h5")
    (folder / "geometry.xml").write_text(
        f'<geometry><dagmc_universe id="1" filename="{model}"/></geometry>')
    (folder / "materials.xml").write_text(
        "<materials><cross_sections>mgxs.h5</cross_sections>" + "".join(
            f'<material id="{number}" name="{name}"><density units="macro" value="1"/>'
            '<macroscopic name="stuff"/></material>' for number, name in enumerate(materials, 1))
        + "</materials>")
    low, high = (" ".join(map(str, corner)) for corner in (low, high))
    (folder / "settings.xml").write_text(f"""<settings>
<run_mode>fixed source</run_mode><energy_mode>multi-group</energy_mode>
<particles>1000</particles><batches>2</batches><max_lost_particles>1</max_lost_particles>
<source><space type="box"><parameters>{low} {high}</parameters></space>
<energy type="discrete"><parameters>1e6 1</parameters></energy></source>
<volume_calc><domain_type>cell</domain_type><domain_ids>{" ".join(map(str, volumes))}</domain_ids>
<samples>20000</samples><lower_left>{low}</lower_left><upper_right>{high}</upper_right>
</volume_calc></settings>""")

    def run(*flags):
        result = subprocess.run([PROGRAM, *flags], cwd=folder, text=True, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT,
                                env={**os.environ, "OMP_NUM_THREADS": "1"})
        assert result.returncode == 0, result.stdout
        return result.stdout
    sizes = re.findall(r"Cell \d+.*?: (\S+) \+/- (\S+)", run("--volume"))
    return np.array(sizes, float).tolist(), run()
