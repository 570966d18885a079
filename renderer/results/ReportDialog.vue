<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue'
import type { ReportFormat } from '../../solver/results/solved'
import {
  REPORT_SECTIONS,
  reportSchema,
  SECTION_TITLES,
  type ReportSection,
  type ReportSettings,
} from '../../solver/results/view'
import UiButton from '../controls/UiButton.vue'
import UiDialog from '../controls/UiDialog.vue'
import UiSelect from '../controls/UiSelect.vue'
import ChoiceList from './ChoiceList.vue'

const props = defineProps<{ settings?: ReportSettings; views: readonly string[] }>()
const open = defineModel<boolean>('open', { required: true })
const emit = defineEmits<{ create: [format: ReportFormat, settings: ReportSettings] }>()

const FORMATS = [
  { value: 'pdf', label: 'PDF', help: 'To sign and hand in' },
  { value: 'docx', label: 'Word', help: 'To edit further' },
  { value: 'html', label: 'HTML', help: 'One file for a browser' },
] as const
const TEXTS = ['organisation', 'client', 'job', 'revision', 'author', 'checker'] as const
const PAPERS = (['A4', 'Letter'] as const).map((value) => ({ value, label: value }))

const format = shallowRef<ReportFormat>('pdf')
const draft = ref<ReportSettings>({})
const sections = ref<ReportSection[]>([])
const printed = ref<string[]>([])

watch(
  open,
  () => {
    draft.value = { ...props.settings }
    sections.value = [...(props.settings?.sections ?? REPORT_SECTIONS)]
    printed.value = [...(props.settings?.views ?? props.views)]
  },
  { immediate: true },
)

/** Undefined when all are chosen, so that later additions are printed too. */
function narrowed<Item>(all: readonly Item[], chosen: readonly Item[]): Item[] | undefined {
  const kept = all.filter((item) => chosen.includes(item))
  return kept.length < all.length ? kept : undefined
}

function create(): void {
  const settings = {
    ...draft.value,
    sections: narrowed(REPORT_SECTIONS, sections.value),
    views: narrowed(props.views, printed.value),
  }
  open.value = false
  emit('create', format.value, Object.fromEntries(Object.entries(settings).filter(([, value]) => value)))
}
</script>

<template>
  <UiDialog
    v-if="open"
    title="Report"
    description="These choices are kept in the project."
    :width="600"
    @close="open = false"
  >
    <div class="form">
      <ChoiceList v-model="format" label="Format" :options="FORMATS" />
      <fieldset class="columns">
        <legend class="caption">Title block</legend>
        <label v-for="key in TEXTS" :key class="field">
          {{ reportSchema.shape[key].unwrap().meta()?.title }} <input v-model.trim="draft[key]" class="input" />
        </label>
        <label class="field notes">Notes <textarea v-model.trim="draft.notes" class="input" /></label>
        <div class="field">
          Paper
          <UiSelect
            :model-value="draft.paper ?? 'A4'"
            label="Paper"
            :options="PAPERS"
            @update:model-value="draft.paper = $event"
          />
        </div>
      </fieldset>
      <fieldset class="columns">
        <legend class="caption">Sections</legend>
        <label v-for="value in REPORT_SECTIONS" :key="value" class="tick">
          <input v-model="sections" type="checkbox" :value /> {{ SECTION_TITLES[value] }}
        </label>
      </fieldset>
      <fieldset v-if="views.length" class="columns">
        <legend class="caption">Saved views</legend>
        <label v-for="value in views" :key="value" class="tick">
          <input v-model="printed" type="checkbox" :value /> <span class="truncate">{{ value }}</span>
        </label>
      </fieldset>
    </div>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton kind="primary" @click="create">Create report…</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.form {
  display: grid;
  gap: 14px;
}
.columns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px 10px;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  padding: 0 0 6px;
}
.field {
  display: grid;
  align-content: start;
  gap: 2px;
  font-size: var(--text-small);
}
.notes {
  grid-column: span 2;
}
textarea.input {
  height: 48px;
  padding-top: 4px;
  resize: vertical;
}
.tick {
  display: flex;
  align-items: center;
  gap: 7px;
}
</style>
