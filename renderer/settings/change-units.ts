import type { UnitSystem } from '../../solver/model/unit-systems'
import ChoiceDialog from '../dialogs/ChoiceDialog.vue'
import { fieldsIn } from '../schema/fields-in'
import { NUMBER_KINDS } from '../schema/node'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'

/** The project's units say what its bare numbers mean, so changing them changes the model. Few who ask for it want that. */
export async function changeUnits(units: UnitSystem): Promise<void> {
  const document = useDocument()
  const hasNumbers = fieldsIn(document.project, [...NUMBER_KINDS, 'position']).some(({ node }) => node.kind !== 'count')
  const choices = [`Show in ${units}`, 'Change their meaning']
  const description = `Showing the model in ${units} converts every figure and leaves the model as it is. Changing the meaning keeps the bare numbers and reads them as ${units}, which makes another model.`
  const answer = hasNumbers
    ? await ask<string>(ChoiceDialog, { title: 'Convert the figures, or change what they mean?', description, choices })
    : choices[1]
  if (answer === choices[1]) document.set('Change units', ['units'], units)
  if (answer) document.displayUnits = units
}
