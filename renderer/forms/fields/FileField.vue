<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next'
import UiButton from '../../controls/UiButton.vue'
import { chooseFile } from '../../session/choose-file'
import { host } from '../../stores/connection'
import type { FieldProps } from '../field'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()
const value = defineModel<unknown>()

async function browse(): Promise<void> {
  const extensions = props.path[0] === 'mesh' ? ['msh', 'geo'] : ['csv', 'tsv', 'txt', 'dat']
  const path = await chooseFile({ mode: 'open', title: 'Choose a file', extensions })
  if (path) value.value = await host.referenceTo(path)
}
</script>

<template>
  <div class="form-line">
    <TextField v-model="value" v-bind="props" />
    <UiButton kind="quiet" :icon="FolderOpen" label="Choose a file" @click="browse" />
  </div>
</template>
