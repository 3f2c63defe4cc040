"""OpenMC on a DAGMC model, with made-up cross sections, for peers.python_with_dagmc()."""
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
from openmc import data, stats

PROGRAM = sys.prefix + "/bin/openmc"


def write_cross_sections(folder):
    """A heavy nuclide that scatters often and seldom absorbs.

    It has continuous energy, since with groups OpenMC 0.15.3 crashes in a void.
    """
    energies = np.array([1e-5, 2e7])
    nuclide = data.IncidentNeutron("Pb208", 82, 208, 0, 206.0, [0.0253])
    temperature = nuclide.temperatures[0]
    nuclide.energy[temperature] = energies
    for number, barns in [(2, 0.95), (102, 0.05)]:
        reaction = nuclide.reactions[number] = data.Reaction(number)
        reaction.xs[temperature] = data.Tabulated1D(energies, [barns, barns])
    neutron = data.Product("neutron")
    neutron.distribution = [data.UncorrelatedAngleEnergy(
        data.AngleDistribution(energies, [stats.Tabular([-1, 1], [0.5, 0.5])] * 2))]
    for table in neutron.distribution[0].angle.mu:
        table.c = np.array([0.0, 1.0])
    nuclide[2].products = [neutron]
    nuclide.export_to_hdf5(folder / "stuff.h5", "w")
    library = data.DataLibrary()
    library.register_file(folder / "stuff.h5")
    library.export_to_xml(folder / "cross_sections.xml")


def run_openmc(model, materials, volumes, low, high):
    """Returns the size and its deviation for each volume, and what a transport run printed."""
    folder = Path(model).parent
    write_cross_sections(folder)
    (folder / "geometry.xml").write_text(
        f'<geometry><dagmc_universe id="1" filename="{model}"/></geometry>')
    (folder / "materials.xml").write_text(
        "<materials><cross_sections>cross_sections.xml</cross_sections>" + "".join(
            f'<material id="{number}" name="{name}"><density units="atom/b-cm" value="1"/>'
            '<nuclide name="Pb208" ao="1"/></material>' for number, name in enumerate(materials, 1))
        + "</materials>")
    low, high = (" ".join(map(str, corner)) for corner in (low, high))
    (folder / "settings.xml").write_text(f"""<settings>
<run_mode>fixed source</run_mode>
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
