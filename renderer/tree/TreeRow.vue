<script setup lang="ts">
import { ChevronRight, CircleAlert, Plus } from 'lucide-vue-next'
import { computed } from 'vue'
import type { KeyPath } from '../../solver/errors'
import { convert } from '../../solver/model/unit-systems'
import UiMenuButton from '../controls/UiMenuButton.vue'
import { useDocument } from '../stores/document'
import { additionsTo } from './additions'
import { iconAt } from './icons'
import { isFolder, rowText } from './outline'

const props = withDefaults(defineProps<{ path: KeyPath; isOpen?: boolean; isSelected: boolean; isFaulty: boolean }>(), {
  isOpen: undefined,
})
const emit = defineEmits<{ toggle: [] }>()

const document = useDocument()
const text = computed(() =>
  rowText(document.project, props.path, convert(1, 'length', document.units, document.displayUnits)),
)
const additions = computed(() => (isFolder(document.project, props.path) ? additionsTo(props.path) : []))
</script>

<template>
  <div
    class="row"
    :class="{ top: path.length < 2 }"
    role="treeitem"
    :aria-label="`${text.label} ${text.detail}`.trim()"
    :aria-level="path.length + 1"
    :aria-expanded="isOpen"
    :aria-selected="isSelected"
    :style="{ paddingLeft: `${12 * Math.max(0, path.length - 1)}px` }"
    @dblclick="isOpen !== undefined && emit('toggle')"
  >
    <span v-if="isOpen !== undefined" class="twisty" @click.stop="emit('toggle')" @dblclick.stop
      ><ChevronRight :size="13" :class="{ open: isOpen }"
    /></span>
    <span v-else :class="path.length ? 'twisty' : 'root'" />
    <component
      :is="isFaulty ? CircleAlert : iconAt(document.project, path)"
      :size="14"
      class="icon"
      :class="{ faulty: isFaulty }"
    />
    <span class="truncate label">{{ text.label }}</span>
    <span class="truncate detail">{{ text.detail }}</span>
    <button
      v-if="additions.length === 1"
      type="button"
      class="add"
      tabindex="-1"
      :aria-label="`Add to ${text.label}`"
      @click.stop="additions[0].run()"
    >
      <Plus :size="14" />
    </button>
    <UiMenuButton v-else-if="additions.length" :items="additions" side="right">
      <button type="button" class="add" tabindex="-1" :aria-label="`Add to ${text.label}`" @click.stop>
        <Plus :size="14" />
      </button>
    </UiMenuButton>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  border-radius: var(--radius);
  user-select: none;
}
.row:hover {
  background: var(--surface-hover);
}
.row[aria-selected='true'] {
  background: var(--accent-soft);
}
.top .label {
  font-weight: 550;
}
.twisty {
  display: grid;
  flex: none;
  width: 18px;
  height: 100%;
  color: var(--text-muted);
  place-items: center;
}
.root {
  flex: none;
  width: 4px;
}
.open {
  transform: rotate(90deg);
}
.icon {
  margin-right: 6px;
  color: var(--text-muted);
}
[aria-selected='true'] .icon {
  color: var(--accent);
}
.row .icon.faulty {
  color: var(--warning);
}
.detail {
  flex: 1 1 0;
  padding: 0 4px 0 6px;
  color: var(--text-muted);
  font-size: var(--text-small);
}
.add {
  display: grid;
  flex: none;
  width: 24px;
  height: 24px;
  border-radius: var(--radius);
  color: var(--text-muted);
  opacity: 0;
  place-items: center;
}
.row:hover .add,
[aria-selected='true'] .add,
.add[data-state='open'] {
  opacity: 1;
}
.add:hover {
  color: var(--accent);
}
</style>
