setup.stepsClimbed = (climbs) => climbs * 112;
